using CstGrid.Planning.Checks;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.SweepFiles;

/// <summary>Reads only the seeds of a stored sweep file, which needs none of its graphs or solvers.</summary>
public static class SweepSeeds
{
    /// <returns>Nothing when the text has mistakes, or exclusions that take some seeds from some runs.</returns>
    public static long[] Read(string text)
    {
        var findings = new Findings(path: "");
        if (YamlTree.Parse(text, findings) is not YamlMap root || root["exclude"] is not null)
        {
            return [];
        }

        var seeds = new SeedList(root["seeds"], findings);
        return findings.MistakeCount == 0 ? seeds.Expand(findings) : [];
    }
}
