namespace JetSet.Fit.Physics;

/// <summary>Finds where a formula changes branch, by solving its comparisons for the variable.</summary>
internal static class BreakFinder
{
    /// <summary>A term for each break that can be solved for: those where the variable stands once in the comparison.</summary>
    public static IEnumerable<Term> Find(Term formula, int variable) =>
        formula.Descendants().OfType<Term.Application>()
            .Select(node => node.Operation switch
            {
                Operation.Abs => Solve(node.Arguments[0], new Term.Number(0), variable),
                var o when o.IsComparison() || o is Operation.Min or Operation.Max =>
                    Solve(Apply(Operation.Subtract, node.Arguments), new Term.Number(0), variable),
                _ => null,
            })
            .OfType<Term>();

    /// <summary>The variable's value at which left = right, by undoing the operations on the left.</summary>
    private static Term? Solve(Term left, Term right, int variable)
    {
        if (left.Slots().Count(slot => slot == variable) != 1)
        {
            return null;
        }

        while (left is Term.Application { Arguments: var arguments } node)
        {
            bool first = arguments[0].Slots().Contains(variable);
            Term other = arguments[first ? ^1 : 0];
            Term? undone = (node.Operation, first) switch
            {
                (Operation.Add, _) => Apply(Operation.Subtract, right, other),
                (Operation.Subtract, true) => Apply(Operation.Add, right, other),
                (Operation.Subtract, false) => Apply(Operation.Subtract, other, right),
                (Operation.Multiply, _) => Apply(Operation.Divide, right, other),
                (Operation.Divide, true) => Apply(Operation.Multiply, right, other),
                (Operation.Divide, false) => Apply(Operation.Divide, other, right),
                (Operation.Power, true) => Apply(Operation.Power, right, Apply(Operation.Divide, new Term.Number(1), other)),
                (Operation.Negate, _) => Apply(Operation.Negate, right),
                (Operation.Log, _) => Apply(Operation.Exp, right),
                (Operation.Log10, _) => Apply(Operation.Power, new Term.Number(10), right),
                (Operation.Sqrt, _) => Apply(Operation.Multiply, right, right),
                _ => null,
            };
            if (undone is null)
            {
                return null;
            }

            (left, right) = (arguments[first ? 0 : 1], undone);
        }

        return right;
    }

    private static Term.Application Apply(Operation operation, params Term[] arguments) => new(operation, arguments);
}
