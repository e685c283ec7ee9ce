using System.Runtime.CompilerServices;

namespace JetSet.Fit.Physics;

/// <summary>The sums of a <see cref="YieldTable"/> over parents and targets. It serves one thread.</summary>
internal abstract class YieldSums
{
    public static YieldSums Create(CascadeGrid grid) =>
        Lanes.Use512 ? new WithLanes<Lanes512>(grid) : new WithLanes<LanesPortable>(grid);

    /// <summary>Adds the power that a parent of unit weight loses, for the nodes in a range.</summary>
    public void AddLosses(YieldTable table, Targets targets, Range nodes, Span<double> losses)
    {
        (int first, int count) = nodes.GetOffsetAndLength(losses.Length);
        AddLosses(table, targets.Nodes, first, first + count, losses);
        if (table.Beyond is not null)
        {
            AddLosses(table.Beyond, targets.Onward, first, first + count, losses);
        }
    }

    /// <summary>Adds the power of the products on each node.</summary>
    public void AddProducts(YieldTable table, ScaledNodes parents, Targets targets, Span<double> powers)
    {
        AddProducts(table, parents, targets.Nodes, powers);
        if (table.Beyond is not null)
        {
            AddProducts(table.Beyond, parents, targets.Onward, powers);
        }
    }

    protected abstract void AddLosses(YieldTable table, ScaledNodes targets, int first, int end, Span<double> losses);

    protected abstract void AddProducts(
        YieldTable table, ScaledNodes parents, ScaledNodes targets, Span<double> powers);

    private sealed class WithLanes<TLanes>(CascadeGrid grid) : YieldSums
        where TLanes : struct, ILanes<TLanes>
    {
        /// <summary>So many parents share each load from the table.</summary>
        private const int Group = 8;

        /// <summary>A smaller sum over the targets is made 0, so that no product underflows.</summary>
        private const float Least = 1e-20f;

        /// <summary>The products, with room on each side for those that lie off the grid.</summary>
        private readonly LaneBuffer _products = new(3 * grid.Count);

        [MethodImpl(Lanes.Kernel)]
        protected override void AddLosses(
            YieldTable table, ScaledNodes targets, int first, int end, Span<double> losses)
        {
            Floats totals = table.Totals.Values;
            Floats densities = targets.Padded.From(ScaledNodes.Margin);
            for (int parent = first; parent < end; parent++)
            {
                // The target of the table's first row.
                int start = table.FirstRow + 2 * grid.One - parent;
                int stop = Math.Min(start + table.Rows, targets.End);
                TLanes sum = 0f;
                for (int target = Math.Max(start, targets.First); target < stop; target += TLanes.Count)
                {
                    sum = TLanes.Fma(TLanes.Load(totals, target - start), TLanes.Load(densities, target), sum);
                }

                losses[parent] += sum.Sum() * targets.Unit;
            }
        }

        [MethodImpl(Lanes.Kernel)]
        protected override void AddProducts(
            YieldTable table, ScaledNodes parents, ScaledNodes targets, Span<double> powers)
        {
            _products.Values.Take(3 * grid.Count).Clear();
            foreach (YieldBlock block in table.Blocks)
            {
                for (int parent = parents.First; parent < parents.End; parent += Group)
                {
                    // These are the targets of the group's first parent. Each later one has the next lower target.
                    int start = block.FirstRow + 2 * grid.One - parent;
                    int from = Math.Max(start, targets.First);
                    int rows = Math.Min(start + block.Rows, targets.End + Group - 1) - from;
                    for (int lane = 0; lane < YieldTable.Width && rows > 0; lane += TLanes.Count)
                    {
                        AddGroup(
                            table.Values.Values.From(block.Offset + (from - start) * YieldTable.Width + lane),
                            rows,
                            targets.Padded.From(ScaledNodes.Margin + from - (Group - 1)),
                            parents.Padded.From(ScaledNodes.Margin + parent),
                            _products.Values.From(grid.Count + parent + block.FirstDrop + lane));
                    }
                }
            }

            double unit = parents.Unit * targets.Unit;
            ReadOnlySpan<float> products = _products.Values.From(grid.Count).Take(powers.Length);
            for (int node = 0; node < powers.Length; node++)
            {
                powers[node] += products[node] * unit;
            }
        }

        [MethodImpl(Lanes.Inline)]
        private static void AddGroup(Floats entries, nint rows, Floats targets, Floats parents, Floats products)
        {
            TLanes a = 0f, b = 0f, c = 0f, d = 0f, e = 0f, f = 0f, g = 0f, h = 0f;
            for (; rows > 0; rows -= 2)
            {
                // Two rows at once spare half the moves between registers. An odd last one is paired with zeros.
                TLanes first = TLanes.Load(entries, 0);
                TLanes second = rows > 1 ? TLanes.Load(entries, YieldTable.Width) : 0f;
                a = TLanes.Fma(second, targets[8], TLanes.Fma(first, targets[7], a));
                b = TLanes.Fma(second, targets[7], TLanes.Fma(first, targets[6], b));
                c = TLanes.Fma(second, targets[6], TLanes.Fma(first, targets[5], c));
                d = TLanes.Fma(second, targets[5], TLanes.Fma(first, targets[4], d));
                e = TLanes.Fma(second, targets[4], TLanes.Fma(first, targets[3], e));
                f = TLanes.Fma(second, targets[3], TLanes.Fma(first, targets[2], f));
                g = TLanes.Fma(second, targets[2], TLanes.Fma(first, targets[1], g));
                h = TLanes.Fma(second, targets[1], TLanes.Fma(first, targets[0], h));
                entries = entries.From(2 * YieldTable.Width);
                targets = targets.From(2);
            }

            AddParent(a, parents, products, 0);
            AddParent(b, parents, products, 1);
            AddParent(c, parents, products, 2);
            AddParent(d, parents, products, 3);
            AddParent(e, parents, products, 4);
            AddParent(f, parents, products, 5);
            AddParent(g, parents, products, 6);
            AddParent(h, parents, products, 7);
        }

        [MethodImpl(Lanes.Inline)]
        private static void AddParent(TLanes sum, Floats parents, Floats products, nint parent)
        {
            TLanes flushed = LaneMath.ZeroBelow(sum, Least);
            TLanes.Fma(flushed, parents[parent], TLanes.Load(products, parent)).Store(products, parent);
        }
    }
}
