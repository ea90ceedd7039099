using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;

namespace CstGrid.Planning.Tests.Instances;

public sealed class SweepInstanceTests : SweepTest
{
    [Fact]
    public void Generated_instances_are_named_by_size_changed_parameters_and_seed()
    {
        var plan = Load(
            OneSolver
                + """
                instances:
                  - {generate: hard, vertices: 10, shape: [1, 2], copies: 2}
                  - {generate: hard, seed: 7}
                  - {generate: grid, columns: 3, rows: 2, name: mesh, group: small}
                """
        );

        Assert.Equal(
            ["hard-10#1", "hard-10#2", "hard-10:shape=2#1", "hard-10:shape=2#2", "hard-100#7", "mesh-2x3#1"],
            Names(plan)
        );
        Assert.Equal(
            ["hard-10", "hard-10:shape=2", "hard-100", "small"],
            plan.Instances.Select(instance => instance.Group).Distinct()
        );
        Assert.Equal("""{"generator":"hard","vertices":100,"shape":1,"copy":7}""", plan.Instances[4].Attributes);
        Assert.Equal(50, plan.Instances[4].ProvenOptimum);
    }

    [Fact]
    public void Copy_k_is_what_the_generator_makes_from_seed_k()
    {
        var generator = GeneratorCatalog.Find("hard");
        var expected = generator
            .Generate(ParameterSet.Parse("", generator.Parameters, [("vertices", "12")]), seed: 3)
            .Instance.Graph;

        var third = Load(OneSolver + "instances: [{generate: hard, vertices: 12, copies: 3}]")
            .Instances[2]
            .Instance.Graph;

        Assert.Equal(expected.From.Zip(expected.To), third.From.Zip(third.To));
    }

    [Theory]
    [InlineData("nets/*.txt", "[red].txt a1.txt a2.txt b1.txt")]
    [InlineData("nets/?1.txt", "a1.txt b1.txt")]
    [InlineData("nets/[a-b][!1].txt", "a2.txt")]
    [InlineData("nets/[red].txt", "[red].txt")]
    [InlineData("nets/**/c*", "c1.txt")]
    [InlineData("nets/deep/../b1.txt", "b1.txt")]
    [InlineData("*", "top.txt")]
    public void Globs_are_relative_to_the_sweep_and_an_existing_name_is_literal(string pattern, string expected)
    {
        Array.ForEach(
            [
                "top.txt",
                "nets/a1.txt",
                "nets/a2.txt",
                "nets/b1.txt",
                "nets/[red].txt",
                "nets/.a3.txt",
                "nets/deep/er/c1.txt",
            ],
            name => Folder.Write(name, Triangle)
        );

        Assert.Equal(expected.Split(' '), Names(Load(OneSolver + $"instances: [{{file: '{pattern}'}}]")));
    }

    [Fact]
    public void Parent_folders_appear_only_in_names_that_clash()
    {
        Array.ForEach(["x/old/g.txt", "y/old/g.txt", "y/new/g.txt", "y/new/h.txt"], name =>
            Folder.Write(name, Triangle)
        );

        Assert.Equal(
            ["x/old/g.txt", "new/g.txt", "h.txt", "y/old/g.txt"],
            Names(Load(OneSolver + "instances: ['**/*.txt']"))
        );
    }

    [Fact]
    public void A_file_listed_twice_runs_once_and_keeps_the_optimum_of_either_entry()
    {
        Folder.Write("a.txt", Triangle);
        Folder.Write("b.txt", Triangle);

        var plan = Load(OneSolver + "instances:\n- file: '*.txt'\n- {file: ./b.txt, optimum: 1, keep-parallel: no}");

        Assert.Equal(
            [("a.txt", null), ("b.txt", 1)],
            plan.Instances.Select(instance => (instance.Name, instance.DeclaredOptimum))
        );
        Assert.EndsWith(
            "study.yaml:4: instance b.txt is listed twice and runs once",
            Assert.Single(Notices),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_file_of_many_graphs_gives_one_instance_each_in_one_group()
    {
        Folder.Write("some.g6", "Bw\nC~\n");

        var plan = Load(OneSolver + "instances: [some.g6]");

        Assert.Equal(
            [("some.g6#1", "some.g6", 3), ("some.g6#2", "some.g6", 6)],
            plan.Instances.Select(item => (item.Name, item.Group, item.Instance.Graph.EdgeCount))
        );
    }

    [Fact]
    public void Read_options_reach_the_reader_and_those_that_change_the_graph_name_it()
    {
        Folder.Write("g.txt", "p edge 5 4\ne 1 2\ne 1 2\ne 2 3\ne 4 5\n");
        Folder.Write("t.csv", "id;a;b\n1;x;y\n2;y;z\n");

        var plan = Load(
            OneSolver
                + """
                instances:
                  - {file: g.txt, input-format: dimacs}
                  - {file: g.txt, largest-component: true, keep-parallel: true}
                  - {file: t.csv, separator: ';', header: yes, end-columns: [a, b]}
                """
        );

        Assert.Equal(
            [("g.txt", 5, 3), ("g.txt:keep-parallel:largest-component", 3, 3), ("t.csv:end-columns=a,b", 3, 2)],
            plan.Instances.Select(item => (item.Name, item.Instance.Graph.VertexCount, item.Instance.Graph.EdgeCount))
        );
        Assert.Contains(Notices, notice => notice.StartsWith("g.txt: ", StringComparison.Ordinal));
    }

    [Fact]
    public void Uncertainty_is_swept_and_an_entry_overrides_the_default()
    {
        Folder.Write("w.txt", "1 2 10\n2 3 20\n1 3 25\n");
        Folder.Write("i.txt", "1 2 0.5 1.25\n2 3 1 2\n1 3 1 3\n");

        var plan = Load(
            OneSolver
                + """
                problem: regret
                uncertainty: [0.10, 0.2]
                instances:
                  - w.txt
                  - {file: w.txt, uncertainty: 0.4}
                  - {file: i.txt, uncertainty: none, optimum: 0.5}
                """
        );

        Assert.Equal(["w.txt:uncertainty=0.1", "w.txt:uncertainty=0.2", "w.txt:uncertainty=0.4", "i.txt"], Names(plan));
        Assert.Equal([8L, 16, 20], plan.Instances[1].Instance.Costs.Lower.ToArray());
        Assert.Equal((2, 50L), (plan.Instances[3].Instance.Decimals, plan.Instances[3].DeclaredOptimum));
    }
}
