namespace JetSet.Fit.Physics;

/// <summary>A node of a formula whose names are resolved to slots of a list of values.</summary>
internal abstract class Term
{
    public abstract double Evaluate(ReadOnlySpan<double> values);

    /// <summary>This node and all below it.</summary>
    public IEnumerable<Term> Descendants() =>
        this is Application application ? application.Arguments.SelectMany(a => a.Descendants()).Prepend(this) : [this];

    public IEnumerable<int> Slots() => Descendants().OfType<Variable>().Select(variable => variable.Slot);

    internal sealed class Number(double value) : Term
    {
        public override double Evaluate(ReadOnlySpan<double> values) => value;
    }

    internal sealed class Variable(int slot) : Term
    {
        public int Slot => slot;

        public override double Evaluate(ReadOnlySpan<double> values) => values[slot];
    }

    internal sealed class Application(Operation operation, params Term[] arguments) : Term
    {
        public Operation Operation => operation;

        public Term[] Arguments => arguments;

        public override double Evaluate(ReadOnlySpan<double> values) => operation.Apply(
            arguments[0].Evaluate(values),
            arguments.Length > 1 ? arguments[1].Evaluate(values) : 0,
            arguments.Length > 2 ? arguments[2].Evaluate(values) : 0);
    }
}
