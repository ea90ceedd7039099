namespace CstGrid.Analysis.Judging;

/// <summary>Some thousands of runs, packed column by column.</summary>
internal sealed class RunPage
{
    public const int Size = 2048;

    private const double Nanoseconds = 1e9;

    // This object, and the heads of its arrays.
    private const int Overhead = 700;

    private readonly PackedIntegers _instances;
    private readonly PackedIntegers _settings;
    private readonly PackedIntegers _seeds;
    private readonly PackedIntegers _ends;
    private readonly PackedNumbers _objectives;
    private readonly PackedNumbers _seconds;
    private readonly PackedNumbers _iterations;
    private readonly PackedNumbers _secondsSpent;
    private readonly PackedNumbers _iterationsSpent;
    private readonly PackedNumbers _secondsToOptimum;

    /// <param name="runs">Exactly <see cref="Size"/>.</param>
    public RunPage(JudgedRun[] runs)
    {
        var integers = new long[Size];
        var numbers = new double[Size];
        var bytes = 0L;
        _instances = Integers((in run) => run.Instance);
        _settings = Integers((in run) => run.Setting);
        _seeds = Integers((in run) => run.Seed);
        _ends = Integers((in run) => (long)run.End);
        _objectives = Numbers((in run) => run.Objective, perUnit: 1);
        _seconds = Numbers((in run) => run.Seconds, Nanoseconds);
        _iterations = Numbers((in run) => run.Iterations, perUnit: 1);
        _secondsSpent = Numbers((in run) => run.SecondsSpent, Nanoseconds);
        _iterationsSpent = Numbers((in run) => run.IterationsSpent, perUnit: 1);
        _secondsToOptimum = Numbers((in run) => run.SecondsToOptimum, Nanoseconds);
        Bytes = bytes + Overhead;

        PackedIntegers Integers(RunInteger column)
        {
            for (var index = 0; index < runs.Length; index++)
            {
                integers[index] = column(runs[index]);
            }

            var packed = new PackedIntegers(integers);
            bytes += packed.Bytes;
            return packed;
        }

        PackedNumbers Numbers(RunFigure column, double perUnit)
        {
            for (var index = 0; index < runs.Length; index++)
            {
                numbers[index] = column(runs[index]);
            }

            var packed = new PackedNumbers(numbers, perUnit, integers);
            bytes += packed.Bytes;
            return packed;
        }
    }

    private delegate long RunInteger(in JudgedRun run);

    public long Bytes { get; }

    public void ForEach(RunAction action)
    {
        for (var index = 0; index < Size; index++)
        {
            action(
                new JudgedRun(
                    (int)_instances[index],
                    (int)_settings[index],
                    _seeds[index],
                    (RunEnd)_ends[index],
                    _objectives[index],
                    _seconds[index],
                    _iterations[index],
                    _secondsSpent[index],
                    _iterationsSpent[index],
                    _secondsToOptimum[index]
                )
            );
        }
    }
}
