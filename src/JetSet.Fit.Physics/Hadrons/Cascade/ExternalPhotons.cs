using System.Numerics.Tensors;
using static JetSet.Fit.Physics.Constants;

namespace JetSet.Fit.Physics;

/// <summary>
/// The external fields that a zone scatters, boosted into its frame and taken as isotropic there, on the cascade's
/// grid. They are kept while the fields, the height and the motion stay as they are.
/// </summary>
internal sealed class ExternalPhotons(ZoneInputs zone, CascadeGrid grid)
{
    /// <summary>A blackbody is followed between these values of ln(ε/kT).</summary>
    private const double Coldest = -12;
    private const double Hottest = 4;

    private readonly Memo _memo = new();
    private readonly double[] _lines = grid.NewNodes();
    private readonly double[] _temperatures = grid.NewNodes();
    private readonly double[] _densities = grid.NewNodes();
    private readonly int _coldest = (int)Math.Round(Coldest / grid.Step);

    /// <summary>A blackbody's share on each node, from the coldest up.</summary>
    private readonly double[] _planck =
    [
        .. Enumerable.Range(0, (int)((Hottest - Coldest) / grid.Step))
            .Select(node => Math.Exp(Coldest + node * grid.Step))
            .Select(x => grid.Step * PlanckKernels.Normalisation * PlanckKernels.NuFnu(x)),
    ];

    /// <summary>Writes the energy density on each node, times σ_T R/(m c²).</summary>
    public void Write(Span<double> densities)
    {
        Blob blob = zone.Blob;
        PhotonField[] fields = zone.ScatteredFields;
        if (fields.Length > 0 && _memo.Changed(PhotonField.VersionOf(fields), blob.Height, blob.Beaming.Lorentz))
        {
            Place(blob);
        }

        TensorPrimitives.Multiply(_densities, ThomsonCrossSection * blob.Radius / ElectronRestEnergy, densities);
    }

    private void Place(Blob blob)
    {
        Array.Clear(_lines);
        Array.Clear(_temperatures);
        double beta = blob.Beaming.Beta;
        foreach (PhotonField field in zone.ScatteredFields)
        {
            foreach (ref readonly Ray ray in field.Rays(blob.Height))
            {
                double boost = ray.Boost(blob.Beaming.Lorentz, beta);
                double[] nodes = field.IsThermal ? _temperatures : _lines;
                double position = grid.Position(Math.Log(boost * ray.Energy));
                CascadeGrid.Add(nodes, position, boost * boost * ray.EnergyDensity, CascadeGrid.ShortStencil);
            }
        }

        _lines.CopyTo(_densities, 0);
        for (int node = 0; node < grid.Count; node++)
        {
            if (_temperatures[node] == 0)
            {
                continue;
            }

            for (int i = Math.Max(-node - _coldest, 0); i < _planck.Length; i++)
            {
                _densities[Math.Min(node + _coldest + i, grid.Count - 1)] += _temperatures[node] * _planck[i];
            }
        }

        MakePositive();
    }

    /// <summary>
    /// A cubic's weights are negative beyond an edge, and an opacity must not be. The next two nodes take each such
    /// weight over, in a way that keeps the mean energy where they have enough.
    /// </summary>
    private void MakePositive()
    {
        for (int node = grid.Count - 1; node >= 0; node--)
        {
            double lacking = Math.Max(-_densities[node], 0);
            _densities[node] += lacking;
            if (node >= 2)
            {
                double moved = Math.Clamp(_densities[node - 1] - lacking, 0, lacking);
                _densities[node - 1] -= lacking + moved;
                _densities[node - 2] += moved;
            }
        }
    }
}
