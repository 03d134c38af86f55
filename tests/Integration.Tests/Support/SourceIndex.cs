using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Cinefleet.Integration.Tests.Support;

/// <param name="File">From the root of the sources, with forward slashes.</param>
internal sealed record DeclaredType(string Name, string FullName, string Namespace, string File)
{
    public string Folder => SourceIndex.FolderOf(File);
}

internal sealed record TypeUse(string File, DeclaredType Type)
{
    public string Folder => SourceIndex.FolderOf(File);

    public override string ToString() => $"{File} uses {Type.Name} of {Type.Folder}";
}

/// <summary>
/// The types that some sources declare, and which file uses which. It asks the compiler, because a parent namespace needs no
/// <c>using</c>, and a constant leaves no trace in an assembly.
/// </summary>
internal sealed class SourceIndex
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    public SourceIndex(IEnumerable<(string File, string Text)> sources)
    {
        var trees = sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, path: source.File)).ToArray();
        var compilation =
            CSharpCompilation.Create("sources", [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)], Libraries());
        var declared = compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>().ToArray();
        Types = Array.ConvertAll(declared, Describe);

        // Any other member is reached through a type that somebody names, so these carry every dependency.
        var extensions = declared.SelectMany(type => type.GetMembers())
            .Where(member => member is IMethodSymbol { IsExtensionMethod: true });
        var names = declared.Concat(extensions).Select(symbol => symbol.Name).ToHashSet();
        Uses = [.. trees.SelectMany(tree => UsesIn(compilation.GetSemanticModel(tree), names)).Distinct()];
    }

    public DeclaredType[] Types { get; }

    public TypeUse[] Uses { get; }

    public static SourceIndex Of(string root) => new(Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
        .Select(path => (Path.GetRelativePath(root, path).Replace('\\', '/'), File.ReadAllText(path))));

    public static string FolderOf(string file) => file[..file.LastIndexOf('/')];

    private static IEnumerable<MetadataReference> Libraries() =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("cinefleet", StringComparison.OrdinalIgnoreCase))
            .Select(path => MetadataReference.CreateFromFile(path));

    private static IEnumerable<TypeUse> UsesIn(SemanticModel model, HashSet<string> names)
    {
        foreach (var name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            if (!names.Contains(name.Identifier.Text))
            {
                continue;
            }

            // Generated code is absent, so a call that involves it may have only candidates.
            var found = model.GetSymbolInfo(name);
            var symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault();
            if ((symbol as INamedTypeSymbol ?? symbol?.ContainingType) is { IsAnonymousType: false, IsTupleType: false } type
                && type.DeclaringSyntaxReferences.Length > 0)
            {
                yield return new(model.SyntaxTree.FilePath, Describe(type.OriginalDefinition));
            }
        }
    }

    private static DeclaredType Describe(INamedTypeSymbol type) => new(
        type.Name,
        $"{type.ContainingSymbol.ToDisplayString()}.{type.Name}",
        type.ContainingNamespace.ToDisplayString(),
        type.DeclaringSyntaxReferences[0].SyntaxTree.FilePath);
}
