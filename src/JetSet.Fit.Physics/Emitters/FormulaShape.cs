using System.Numerics.Tensors;

namespace JetSet.Fit.Physics;

/// <summary>f(γ) from a user's formula, as text or as a lambda, with the breaks that were found in it or declared.</summary>
internal sealed class FormulaShape : ElectronShape
{
    private readonly Term? _term;
    private readonly Func<double[], double>? _lambda;
    private readonly Term[] _breaks;
    private readonly ArrayProgram? _program;

    /// <summary>The lambda's arguments: the parameters, then γ.</summary>
    private readonly double[] _arguments;

    /// <param name="term">The formula, where γ has the slot after the parameters.</param>
    /// <param name="lambda">Or else a function of those slots.</param>
    /// <param name="breaks">Terms of the parameters.</param>
    /// <param name="parameterCount">How many parameters there are.</param>
    public FormulaShape(Term? term, Func<double[], double>? lambda, Term[] breaks, int parameterCount)
    {
        (_term, _lambda, _breaks) = (term, lambda, breaks);
        _program = term is null ? null : new ArrayProgram(term, parameterCount);
        _arguments = new double[parameterCount + 1];
    }

    public override int BreakCount => _breaks.Length;

    public override ElectronShape ForThread() => new FormulaShape(_term, _lambda, _breaks, _arguments.Length - 1);

    public override void Breaks(ReadOnlySpan<double> values, Span<double> gamma)
    {
        for (int i = 0; i < _breaks.Length; i++)
        {
            gamma[i] = _breaks[i].Evaluate(values);
        }
    }

    /// <summary>f itself, to tell a user what is wrong with it.</summary>
    public double ValueAt(double[] values, double gamma) => _lambda?.Invoke([.. values, gamma]) ?? _term?.Evaluate([.. values, gamma]) ?? 0;

    public override void LogShape(ReadOnlySpan<double> values, ReadOnlySpan<double> lnGamma, Span<double> lnF)
    {
        TensorPrimitives.Exp(lnGamma, lnF);
        if (_lambda is null)
        {
            _program?.Evaluate(values, lnF, lnF);
        }
        else
        {
            values.CopyTo(_arguments);
            foreach (ref double value in lnF)
            {
                _arguments[^1] = value;
                value = _lambda(_arguments);
            }
        }

        TensorPrimitives.Log(lnF, lnF);
    }
}
