using Mono.Cecil;

namespace CstGrid.Architecture.Tests;

/// <summary>One type's use of another. A folder is a namespace without "CstGrid.", such as "Core.Graphs".</summary>
internal sealed record Use(string FromFolder, string FromType, string ToFolder, string ToType)
{
    public string FromProject => FromFolder.Split('.')[0];

    public string ToProject => ToFolder.Split('.')[0];

    public override string ToString() => $"{FromFolder}.{FromType} uses {ToFolder}.{ToType}";
}

/// <summary>The dependencies in the built assemblies, those inside method bodies and lambdas included.</summary>
internal static class CompiledCode
{
    private const string Prefix = "CstGrid.";

    public static Dictionary<string, ModuleDefinition> Projects { get; } = ReadProjects();

    public static Use[] Uses { get; } = [.. Projects.Values.SelectMany(UsesIn).Distinct()];

    private static Dictionary<string, ModuleDefinition> ReadProjects()
    {
        var folders = Directory.GetDirectories(Path.Combine(Repository.Root, "src"));
        return folders.Select(Path.GetFileName).ToDictionary(project => project, ReadProject);
    }

    private static ModuleDefinition ReadProject(string project)
    {
        var assembly = project switch
        {
            "Coordinator" => "cstgrid",
            "Worker" => "cstgrid-worker",
            _ => Prefix + project,
        };
        return ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, assembly + ".dll"));
    }

    private static IEnumerable<Use> UsesIn(ModuleDefinition module) =>
        from type in module.GetTypes()
        let user = Outermost(type)
        where IsOurs(user)
        from mentioned in MentionedBy(type).SelectMany(Parts)
        let used = Outermost(mentioned)
        where IsOurs(used) && used.Namespace != user.Namespace
        select new Use(user.Namespace[Prefix.Length..], user.Name, used.Namespace[Prefix.Length..], used.Name);

    private static bool IsOurs(TypeReference type) => type.Namespace.StartsWith(Prefix, StringComparison.Ordinal);

    private static TypeReference Outermost(TypeReference type) => type.IsNested ? Outermost(type.DeclaringType) : type;

    private static IEnumerable<TypeReference> MentionedBy(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields.Select(member => member.FieldType),
            .. type.Methods.SelectMany(Signature),
            .. type.Methods.Where(method => method.HasBody).SelectMany(Body),
        ];

    private static IEnumerable<TypeReference> Signature(MethodReference method) =>
        [method.ReturnType, .. method.Parameters.Select(parameter => parameter.ParameterType)];

    private static IEnumerable<TypeReference> Body(MethodDefinition method) =>
        method.Body.Instructions.SelectMany(instruction =>
            instruction.Operand switch
            {
                TypeReference type => [type],
                GenericInstanceMethod call => [call.DeclaringType, .. call.GenericArguments],
                MemberReference member => (TypeReference[])[member.DeclaringType],
                _ => [],
            }
        );

    /// <summary>The plain types in a compound one: a list of arrays of edges gives the list and the edge.</summary>
    private static IEnumerable<TypeReference> Parts(TypeReference type) =>
        type switch
        {
            null or GenericParameter => [],
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
            TypeSpecification compound => Parts(compound.ElementType),
            _ => [type],
        };
}
