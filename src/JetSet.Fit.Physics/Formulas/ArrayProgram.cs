namespace JetSet.Fit.Physics;

/// <summary>A term evaluated for a whole array of one variable, one operation at a time. It owns buffers: one for each thread.</summary>
internal sealed class ArrayProgram
{
    /// <summary>Longer arrays go through in pieces, so that the registers stay in the cache.</summary>
    private const int Width = 128;

    private readonly List<(int Register, Term Term)> _scalars = [];
    private readonly List<(int Register, Operation Operation, int A, int B, int C)> _steps = [];
    private readonly Dictionary<(Operation, int, int, int), int> _known = [];
    private readonly Dictionary<int, int> _registerOfSlot = [];
    private readonly int _variable;
    private readonly int _result;
    private readonly double[] _registers;
    private int _count = 1; // register 0 holds the variable

    public ArrayProgram(Term term, int variable)
    {
        _variable = variable;
        _registerOfSlot[variable] = 0;
        _result = Compile(term);
        _registers = new double[_count * Width];
    }

    public void Evaluate(ReadOnlySpan<double> values, ReadOnlySpan<double> variable, Span<double> result)
    {
        foreach (var (register, term) in _scalars)
        {
            Register(register, Math.Min(Width, variable.Length)).Fill(term.Evaluate(values));
        }

        for (int start = 0; start < variable.Length; start += Width)
        {
            int n = Math.Min(Width, variable.Length - start);
            variable.Slice(start, n).CopyTo(_registers);
            foreach (var (register, operation, a, b, c) in _steps)
            {
                operation.Apply(Register(a, n), Register(b, n), Register(c, n), Register(register, n));
            }

            Register(_result, n).CopyTo(result[start..]);
        }
    }

    private Span<double> Register(int index, int length) => _registers.AsSpan(index * Width, length);

    /// <summary>The register that holds a term. What is written twice, such as gamma/gamma_cut, is computed once.</summary>
    private int Compile(Term term)
    {
        if (term is Term.Variable { Slot: var slot } && !_registerOfSlot.TryAdd(slot, _count))
        {
            return _registerOfSlot[slot];
        }

        if (term is not Term.Application application || !term.Slots().Contains(_variable))
        {
            _scalars.Add((_count, term));
            return _count++;
        }

        int[] arguments = [.. application.Arguments.Select(Compile), 0, 0];
        var step = (application.Operation, A: arguments[0], B: arguments[1], C: arguments[2]);
        if (_known.TryAdd(step, _count))
        {
            _steps.Add((_count++, step.Operation, step.A, step.B, step.C));
        }

        return _known[step];
    }
}
