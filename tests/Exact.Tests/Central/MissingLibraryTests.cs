using System.Reflection;
using System.Runtime.Loader;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using static CstGrid.Exact.Tests.Provers;

namespace CstGrid.Exact.Tests.Central;

/// <summary>Loads a second copy of the provers, from which a part of OR-Tools is withheld.</summary>
public sealed class MissingLibraryTests
{
    [Theory]
    [InlineData("Google.OrTools")]
    [InlineData("google-ortools-native")]
    [Trait("Category", "Slow")]
    public void Without_OR_Tools_an_attempt_goes_on_to_its_proof(string withheld)
    {
        var context = new WithholdingContext(withheld);
        var find = context.CopyOf(typeof(ProofAttempt)).GetMethod(nameof(ProofAttempt.For));
        var setting = SolverSetting.Parse((ISolver)find.Invoke(null, [Problem.Central]), ("work", "4"));

        // CP-SAT gets a turn on this graph before the tables close it.
        var result = SolverRunner.Run(Generate("random", 30, 1, ("edges", "100")), setting, seed: 1);

        Assert.True(context.HasRefused);
        AssertProves(23, result);
    }

    [Fact]
    [Trait("Category", "Slow")]
    [Trait("Category", "Thorough")]
    public void Without_OR_Tools_exact_goes_on_taking_turns()
    {
        var context = new WithholdingContext("google-ortools-native");
        var all = context.CopyOf(typeof(ExactSolvers)).GetProperty(nameof(ExactSolvers.All));
        var setting = SolverSetting.Parse(((IReadOnlyList<ISolver>)all.GetValue(null))[0]);
        var instance = Generate("regular", 200, 1, ("degree", "12"));

        var result = SolverRunner.Run(instance, setting, seed: 1, new RunOptions { ReplayIterations = 8 });

        Assert.True(context.HasRefused);
        Assert.Equal(8, result.Iterations);
    }

    private sealed class WithholdingContext(string withheld) : AssemblyLoadContext
    {
        public bool HasRefused { get; private set; }

        public Type CopyOf(Type type) => LoadFromAssemblyPath(type.Assembly.Location).GetType(type.FullName);

        protected override Assembly Load(AssemblyName assemblyName)
        {
            if (assemblyName.Name == withheld)
            {
                HasRefused = true;
                throw new FileNotFoundException(withheld);
            }

            var path = Path.Combine(AppContext.BaseDirectory, assemblyName.Name + ".dll");
            return assemblyName.Name == "Google.OrTools" ? LoadFromAssemblyPath(path) : null;
        }

        protected override nint LoadUnmanagedDll(string unmanagedDllName)
        {
            if (unmanagedDllName == withheld)
            {
                HasRefused = true;
                throw new DllNotFoundException(withheld);
            }

            return 0;
        }
    }
}
