using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>The components of one zone, as observed: ν = δ ν'/(1+z), and νFν = δ⁴ ν' L'/(4π d_L²).</summary>
internal sealed unsafe class ZoneEvaluator<TLanes> : ISpectrum
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>A weaker field, in gauss, radiates nothing that a float can hold.</summary>
    private const double WeakestField = 1e-20;

    private readonly ZoneState _zone;
    private readonly Frequencies _frequencies;
    private readonly Synchrotron<TLanes> _synchrotron;
    private readonly SynchrotronSeeds<TLanes> _ownSeeds;
    private readonly ComptonScattering<TLanes> _compton;
    private readonly SpectrumInterpolator<TLanes> _interpolator;
    private readonly (string Name, ExternalSeeds? Seeds)[] _components;
    private readonly PhotonField[] _absorbers;
    private readonly bool _needsSynchrotron, _needsSeeds, _absorbsInside, _scattersFields;
    private readonly Memo _outsideMemo = new(3);
    private readonly double[] _outside, _inside;
    private readonly Buffer _spectrum;

    /// <summary>The seeds of the component that is being computed; null for synchrotron.</summary>
    private SeedTable? _scattered;

    /// <summary>The ε, in the blob's frame, of each observed Hz.</summary>
    private double _energyPerHz;

    public ZoneEvaluator(Jet jet, Zone zone, ZoneState state, PhotonFields<TLanes> fields, Frequencies frequencies, bool mayInterpolate)
    {
        (_zone, _frequencies, _absorbsInside) = (state, frequencies, jet.Options.InternalPairAbsorption);
        _needsSeeds = _absorbsInside || zone.Components.Contains(Components.Ssc);
        _needsSynchrotron = _needsSeeds || zone.Components.Contains(Components.Synchrotron);
        _synchrotron = new(state.Electrons, jet.Options.SelfAbsorption);
        _ownSeeds = new(state.Electrons, _synchrotron, jet.Options.Accuracy);
        _compton = new(state.Electrons);
        _interpolator = new(frequencies, mayInterpolate);
        _components = [.. zone.Components.Select(name => (name, fields.Of(name) is { } field ? new ExternalSeeds(field) : null))];
        _scattersFields = _components.Any(component => component.Seeds is not null);
        _absorbers = jet.Options.ExternalPairAbsorption ? fields.All : [];
        (_spectrum, _outside, _inside) = (new(frequencies.Count), new double[frequencies.Count], new double[frequencies.Count]);
    }

    /// <summary>Writes each of its components, after pair absorption.</summary>
    /// <param name="z">The redshift.</param>
    /// <param name="lnArea">ln(4π d_L²), in cm².</param>
    /// <param name="fluxes">One array for each component.</param>
    [MethodImpl(Lanes.Kernel)]
    public void Evaluate(double z, double lnArea, ReadOnlySpan<double[]> fluxes)
    {
        double doppler = _zone.Beaming.Doppler, lnToFlux = 4 * Math.Log(doppler) - lnArea;
        bool radiates = _zone.Field > WeakestField;
        _energyPerHz = (1 + z) / (doppler * Constants.ComptonFrequency);
        if (radiates && _needsSynchrotron)
        {
            _synchrotron.Update(_zone.Field, _zone.Radius);
        }

        if (radiates && _needsSeeds)
        {
            _ownSeeds.Update(_zone.Radius);
        }

        if (_scattersFields)
        {
            _compton.PrepareForSaturation();
        }

        for (int c = 0; c < _components.Length; c++)
        {
            var (name, external) = _components[c];
            if (external is null && !radiates)
            {
                Array.Clear(fluxes[c]);
                continue;
            }

            _scattered = external?.For(_zone) ?? (name == Components.Ssc ? _ownSeeds.Table : null);
            _interpolator.Compute(this, _spectrum.Start);
            double lnUnit = _scattered is null ? _synchrotron.LnUnit : _compton.LnUnit(_scattered, _zone.Radius);
            Frequencies.ToFlux(_spectrum.Start, lnUnit + lnToFlux, fluxes[c]);
        }

        if (_absorbsInside && radiates)
        {
            InternalOpacity.Escape(_ownSeeds, _zone.Radius, _frequencies, _energyPerHz, _spectrum.Start);
            TensorPrimitives.ConvertChecked<float, double>(new ReadOnlySpan<float>(_spectrum.Start, _inside.Length), _inside);
            Absorb(fluxes, _inside);
        }

        if (_absorbers.Length > 0)
        {
            UpdateOutside(z);
            Absorb(fluxes, _outside);
        }
    }

    void ISpectrum.Compute(Frequencies frequencies, int from, int to, float* values)
    {
        if (_scattered is null)
        {
            double offset = Frequencies.LnUnit + Math.Log(_energyPerHz * Constants.ComptonFrequency / _synchrotron.BaseFrequency);
            _synchrotron.Spectrum(frequencies.Logs + from, to - from, offset, values);
            return;
        }

        _compton.Spectrum(_scattered, frequencies, from, to, _energyPerHz, values);
        if (_scattered == _ownSeeds.Table)
        {
            _ownSeeds.RemoveDownScattering(frequencies.Logs + from, to - from, Frequencies.LnUnit + Math.Log(_energyPerHz), values);
        }
    }

    private static void Absorb(ReadOnlySpan<double[]> fluxes, double[] transmitted)
    {
        foreach (double[] flux in fluxes)
        {
            TensorPrimitives.Multiply<double>(flux, transmitted, flux);
        }
    }

    private void UpdateOutside(double z)
    {
        double versions = 0;
        foreach (PhotonField field in _absorbers)
        {
            versions += field.Version;
        }

        if (_outsideMemo.Changed(versions, _zone.Height, z))
        {
            Array.Clear(_outside);
            foreach (PhotonField field in _absorbers)
            {
                field.AddOpticalDepth(_zone.Height, _frequencies.Hz, (1 + z) / Constants.ComptonFrequency, _outside);
            }

            TensorPrimitives.Negate<double>(_outside, _outside);
            TensorPrimitives.Exp<double>(_outside, _outside);
        }
    }

    /// <summary>A field's seeds for this zone, kept while the field, the height and the viewing angle stay.</summary>
    private sealed class ExternalSeeds(PhotonField field)
    {
        private readonly SeedTable _table = new();
        private readonly Memo _memo = new(3);
        private double _reference, _lnUnit;

        public SeedTable For(ZoneState zone)
        {
            var (height, theta) = field.IsIsotropic ? (0, 0) : (zone.Height, zone.Beaming.Angle);
            if (_memo.Changed(field.Version, height, theta))
            {
                field.Reduce(height, theta, _table);
                (_reference, _lnUnit) = (_table.Reference, _table.LnUnit);
            }

            // In the blob's frame the seeds' energies are δ times higher, and their energy density δ² times.
            (_table.Reference, _table.LnUnit) = (_reference * zone.Beaming.Doppler, _lnUnit + 2 * Math.Log(zone.Beaming.Doppler));
            return _table;
        }
    }
}
