using CstGrid.Core;

namespace CstGrid.Analysis.Judging;

/// <summary>Tells whether all settings have run the same mix of instances, without a count for each pair.</summary>
/// <remarks>
/// They have when the matrix C of those counts has rank one, so that N·C = r·cᵀ for its total N, row sums r and column
/// sums c. As in Freivalds' check, both sides are multiplied by vectors of random weights. Equal sides always pass, and
/// unequal ones with a chance of about 2⁻⁶³.
/// </remarks>
internal sealed class InstanceMix
{
    private readonly ulong[] _instanceWeights;
    private readonly ulong[] _settingWeights;
    private ulong _runs;

    // Sums of weights over the runs, modulo 2¹²⁸.
    private UInt128 _ofInstances;
    private UInt128 _ofSettings;
    private UInt128 _ofCells;

    public InstanceMix(int instances, int settings)
    {
        var random = new Rng(seed: 0);
        _instanceWeights = Weights(instances, random);
        _settingWeights = Weights(settings, random);
    }

    public bool IsBalanced => unchecked(_runs * _ofCells == _ofInstances * _ofSettings);

    public void Add(int instance, int setting)
    {
        var instanceWeight = _instanceWeights[instance];
        var settingWeight = _settingWeights[setting];
        _runs++;
        _ofInstances += instanceWeight;
        _ofSettings += settingWeight;
        _ofCells = unchecked(_ofCells + Math.BigMul(instanceWeight, settingWeight));
    }

    private static ulong[] Weights(int count, Rng random)
    {
        var weights = new ulong[count];
        for (var index = 0; index < count; index++)
        {
            weights[index] = random.NextBits();
        }

        return weights;
    }
}
