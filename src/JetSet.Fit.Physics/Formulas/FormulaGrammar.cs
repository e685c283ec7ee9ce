using System.Globalization;
using Parlot;
using Parlot.Fluent;
using static Parlot.Fluent.Parsers;

namespace JetSet.Fit.Physics;

/// <summary>A formula as it was written: a number, a name, a call, or an operator on its operands.</summary>
internal sealed record Syntax(params Syntax[] Operands)
{
    public double Number { get; init; }

    /// <summary>The variable or, with operands, the function.</summary>
    public string? Name { get; init; }

    public Operation? Operator { get; init; }

    /// <summary>Where a name starts, from 1.</summary>
    public int Column { get; init; }

    public int Depth { get; } = 1 + Operands.Select(operand => operand.Depth).DefaultIfEmpty().Max();
}

/// <summary>Arithmetic with Python's precedence, where ^ is also a power and &amp; and | bind as `and` and `or` do.</summary>
internal static class FormulaGrammar
{
    private static readonly Parser<Syntax> Whole = Build();

    /// <summary>The tree; or null, with the column and a description of what was expected there.</summary>
    public static Syntax? Parse(string text, out int column, out string expected)
    {
        bool parsed = Whole.TryParse(text, out Syntax? syntax, out ParseError? error);
        column = (error?.Position.Offset ?? 0) + 1;
        while (column <= text.Length && char.IsWhiteSpace(text[column - 1]))
        {
            column++;
        }

        expected = error?.Message ?? "";
        return parsed ? syntax : null;
    }

    private static Parser<Syntax> Build()
    {
        var expression = Deferred<Syntax>();
        var signed = Deferred<Syntax>();
        var close = Terms.Char(')').ElseError("an operator or ')'");

        var digits = Literals.Pattern(char.IsAsciiDigit);
        var mantissa = Capture(digits.And(Literals.Char('.').And(digits.Optional()).Optional()))
            .Or(Capture(Literals.Char('.').And(digits)));
        var exponent = Literals.AnyOf("eE", 1, 1).And(Literals.AnyOf("+-", 1, 1).Optional()).And(digits);
        var number = SkipWhiteSpace(Capture(mantissa.And(exponent.Optional())))
            .Then(text => new Syntax { Number = double.Parse(text.Span, CultureInfo.InvariantCulture) });

        var name = Terms.Identifier(extraPart: (char c) => c == '.')
            .Then((context, text) => new Syntax { Name = text.ToString(), Column = context.Scanner.Cursor.Offset - text.Length + 1 });
        var arguments = Terms.Char('(').SkipAnd(Separated(Terms.Char(','), expression)).AndSkip(close);
        var nameOrCall = name.And(arguments.Optional())
            .Then(x => x.Item2.HasValue ? new Syntax([.. x.Item2.Value]) { Name = x.Item1.Name, Column = x.Item1.Column } : x.Item1);

        var primary = OneOf(number, nameOrCall, Terms.Char('(').SkipAnd(expression).AndSkip(close)).ElseError("a number, a name or '('");
        var power = primary.And(OneOf(Terms.Text("**"), Terms.Text("^")).SkipAnd(signed).Optional())
            .Then(x => x.Item2.HasValue ? new Syntax(x.Item1, x.Item2.Value) { Operator = Operation.Power } : x.Item1);
        signed.Parser = OneOf(
            Terms.Char('-').SkipAnd(signed).Then(operand => new Syntax(operand) { Operator = Operation.Negate }),
            Terms.Char('+').SkipAnd(signed),
            power);

        var product = Chain(signed, ("*", Operation.Multiply), ("/", Operation.Divide));
        var sum = Chain(product, ("+", Operation.Add), ("-", Operation.Subtract));
        var comparison = sum.And(ZeroOrMany(Operators(
                ("<=", Operation.LessOrEqual), (">=", Operation.GreaterOrEqual), ("<", Operation.Less), (">", Operation.Greater),
                ("==", Operation.Equal), ("!=", Operation.NotEqual)).And(sum)))
            .Then(x => Compare(x.Item1, x.Item2));
        expression.Parser =
            Chain(Chain(comparison, ("&", Operation.And), ("and ", Operation.And)), ("|", Operation.Or), ("or ", Operation.Or));

        return expression.AndSkip(Literals.WhiteSpace(includeNewLines: true).Optional()).AndSkip(Always().Eof().ElseError("an operator"));
    }

    private static Parser<Operation> Operators(params (string Text, Operation Operation)[] operators) =>
        OneOf([.. operators.Select(o => Terms.Text(o.Text).Then(o.Operation))]);

    private static Parser<Syntax> Chain(Parser<Syntax> operand, params (string Text, Operation Operation)[] operators) =>
        operand.And(ZeroOrMany(Operators(operators).And(operand)))
            .Then(x => x.Item2.Aggregate(x.Item1, (left, next) => new Syntax(left, next.Item2) { Operator = next.Item1 }));

    /// <summary>a &lt; b &lt; c means a &lt; b and b &lt; c.</summary>
    private static Syntax Compare(Syntax first, IReadOnlyList<(Operation Operator, Syntax Operand)> rest) => rest.Count == 0
        ? first
        : rest.Select((next, i) => new Syntax(i == 0 ? first : rest[i - 1].Operand, next.Operand) { Operator = next.Operator })
            .Aggregate((left, right) => new Syntax(left, right) { Operator = Operation.And });
}
