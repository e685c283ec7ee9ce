namespace JetSet.Fit.Physics;

/// <summary>Finds where a formula changes branch, by solving its comparisons for the variable.</summary>
internal static class BreakFinder
{
    /// <summary>Each abs or power doubles the roots of a term. No sensible formula has more than these.</summary>
    private const int MostRoots = 16;

    /// <summary>
    /// A term for each break that can be solved for: those where the variable stands once in the comparison.
    /// </summary>
    public static IEnumerable<Term> Find(Term formula, int variable) =>
        ZerosAtBreaks(formula).Select(term => RootOf(term, variable)).OfType<Term>();

    /// <summary>The same for a variable that may lie on either side, as in <c>abs(t - t0) &lt; width</c>.</summary>
    public static IEnumerable<Term> FindOnBothSides(Term formula, int variable) =>
        ZerosAtBreaks(formula).SelectMany(term => RootsOf(term, variable));

    /// <summary>The breaks, and the variable's values at which any sum, difference or logarithm is 0.</summary>
    public static IEnumerable<Term> FindZerosOfParts(Term formula, int variable) =>
        formula.Descendants().OfType<Term.Application>()
            .Where(node => node.Operation is Operation.Add or Operation.Subtract or Operation.Log or Operation.Log10)
            .SelectMany(node => RootsOf(node, variable))
            .Concat(FindOnBothSides(formula, variable));

    private static IEnumerable<Term> ZerosAtBreaks(Term formula) =>
        formula.Descendants().OfType<Term.Application>().Select(ZeroAtBreak).OfType<Term>();

    private static bool StandsOnce(int variable, Term term) => term.Slots().Count(slot => slot == variable) == 1;

    private static IEnumerable<Term> RootsOf(Term term, int variable) =>
        StandsOnce(variable, term) ? Solve(term, new Term.Number(0), variable).Take(MostRoots) : [];

    /// <summary>Every value of the variable that may give a term some value. A false one does no harm.</summary>
    private static IEnumerable<Term> Solve(Term term, Term value, int variable)
    {
        if (term is not Term.Application node)
        {
            return [value];
        }

        bool isFirst = node.Arguments[0].Slots().Contains(variable);
        Term? undone = node.Operation switch
        {
            Operation.Abs => value,
            Operation.Exp => Apply(Operation.Log, value),
            _ => Undo(node.Operation, isFirst, value, other: node.Arguments[isFirst ? ^1 : 0]),
        };
        if (undone is null)
        {
            return [];
        }

        bool hasTwoSigns = node.Operation is Operation.Abs or Operation.Power;
        Term[] arguments = hasTwoSigns ? [undone, Apply(Operation.Negate, undone)] : [undone];
        return arguments.SelectMany(argument => Solve(node.Arguments[isFirst ? 0 : ^1], argument, variable));
    }

    /// <summary>The term that is 0 where a node changes branch. Null if the node has no branches.</summary>
    private static Term? ZeroAtBreak(Term.Application node)
    {
        if (node.Operation.IsComparison() || node.Operation is Operation.Min or Operation.Max)
        {
            return Apply(Operation.Subtract, node.Arguments);
        }

        return node.Operation == Operation.Abs ? node.Arguments[0] : null;
    }

    /// <summary>The variable's value at which a term is 0, found by undoing its operations one by one.</summary>
    private static Term? RootOf(Term term, int variable)
    {
        if (!StandsOnce(variable, term))
        {
            return null;
        }

        Term left = term;
        Term? right = new Term.Number(0);
        while (right is not null && left is Term.Application node)
        {
            bool variableIsFirst = node.Arguments[0].Slots().Contains(variable);
            right = Undo(node.Operation, variableIsFirst, right, other: node.Arguments[variableIsFirst ? ^1 : 0]);
            left = node.Arguments[variableIsFirst ? 0 : ^1];
        }

        return right;
    }

    /// <summary>The argument that gives an operation some result. Null if the operation cannot be undone.</summary>
    private static Term.Application? Undo(Operation operation, bool isFirstArgument, Term result, Term other) =>
        (operation, isFirstArgument) switch
        {
            (Operation.Add, _) => Apply(Operation.Subtract, result, other),
            (Operation.Subtract, true) => Apply(Operation.Add, result, other),
            (Operation.Subtract, false) => Apply(Operation.Subtract, other, result),
            (Operation.Multiply, _) => Apply(Operation.Divide, result, other),
            (Operation.Divide, true) => Apply(Operation.Multiply, result, other),
            (Operation.Divide, false) => Apply(Operation.Divide, other, result),
            (Operation.Power, true) =>
                Apply(Operation.Power, result, Apply(Operation.Divide, new Term.Number(1), other)),
            (Operation.Negate, _) => Apply(Operation.Negate, result),
            (Operation.Log, _) => Apply(Operation.Exp, result),
            (Operation.Log10, _) => Apply(Operation.Power, new Term.Number(10), result),
            (Operation.Sqrt, _) => Apply(Operation.Multiply, result, result),
            _ => null,
        };

    private static Term.Application Apply(Operation operation, params Term[] arguments) => new(operation, arguments);
}
