using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Cinefleet.Geometry;

namespace Cinefleet.Coordinator.Tests.Dashboard;

/// <summary>Declares in TypeScript the JSON that serializer contexts write. Each type keeps its C# name.</summary>
internal sealed class TypeScriptWriter
{
    private const int MostColumns = 130;

    /// <summary>Types whose JSON is not an object of their properties.</summary>
    private static readonly Dictionary<Type, string> Known = new()
    {
        [typeof(string)] = "string",
        [typeof(byte[])] = "string",
        [typeof(bool)] = "boolean",
        [typeof(int)] = "number",
        [typeof(long)] = "number",
        [typeof(double)] = "number",
        [typeof(JsonElement)] = "unknown",
        [typeof(JsonObject)] = "object",
        [typeof(Flat)] = "geometry.Flat",
        [typeof(Enu)] = "geometry.Enu",
        [typeof(Trajectory)] = "geometry.Path",
    };

    private readonly SortedDictionary<string, string> declarations = new(StringComparer.Ordinal);

    /// <summary>Every type that the contexts name, and every type within those, in the order of their names.</summary>
    public static string Declare(params JsonSerializerContext[] contexts)
    {
        var writer = new TypeScriptWriter();
        foreach (var context in contexts)
        {
            var attributes = context.GetType().GetCustomAttributesData();
            foreach (var root in attributes.Where(each => each.AttributeType == typeof(JsonSerializableAttribute)))
            {
                writer.NameOf((Type)root.ConstructorArguments[0].Value!, context.Options, converter: null);
            }
        }

        return string.Join("\n", writer.declarations.Values);
    }

    /// <summary>How TypeScript refers to the type, which is declared on the way.</summary>
    private string NameOf(Type type, JsonSerializerOptions options, JsonConverter? converter)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (Known.TryGetValue(type, out var known))
        {
            return known;
        }

        var info = options.GetTypeInfo(type);
        return info.Kind switch
        {
            JsonTypeInfoKind.Enumerable => $"{NameOf(info.ElementType!, options, converter: null)}[]",
            JsonTypeInfoKind.Dictionary => $"Record<string, {NameOf(info.ElementType!, options, converter: null)} | undefined>",
            JsonTypeInfoKind.Object => Add(type, InterfaceOf(info)),
            _ when type.IsEnum => Add(type, UnionOf(type, options, converter)),
            _ => throw new NotSupportedException($"{type} has its own converter. Add its TypeScript type to {nameof(Known)}."),
        };
    }

    private string Add(Type type, string declaration) =>
        declarations.TryAdd(type.Name, declaration) || declarations[type.Name] == declaration
            ? type.Name
            : throw new NotSupportedException($"{type.Name} is written in two ways:\n{declarations[type.Name]}{declaration}");

    private string InterfaceOf(JsonTypeInfo info)
    {
        var members = info.Properties.Where(each => each.Get is not null).Select(each => $"  {MemberOf(each)};\n");
        return $"export interface {info.Type.Name} {{\n{string.Concat(members)}}}\n";
    }

    private string MemberOf(JsonPropertyInfo property)
    {
        var type = NameOf(property.PropertyType, property.Options, property.CustomConverter);
        var leftOut = (property.AttributeProvider as MemberInfo)?.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition
            ?? property.Options.DefaultIgnoreCondition;
        return (leftOut, property.IsGetNullable) switch
        {
            (JsonIgnoreCondition.WhenWritingDefault, _) => $"{property.Name}?: {type}",
            (JsonIgnoreCondition.WhenWritingNull, true) => $"{property.Name}?: {type}",
            (_, true) => $"{property.Name}: {type} | null",
            _ => $"{property.Name}: {type}",
        };
    }

    /// <summary>Each value as the serializer really writes it.</summary>
    private static string UnionOf(Type type, JsonSerializerOptions options, JsonConverter? converter)
    {
        var writing = new JsonSerializerOptions(options);
        if (converter is not null)
        {
            writing.Converters.Insert(0, converter);
        }

        var values = Enum.GetValues(type).Cast<object>().Select(value => JsonSerializer.Serialize(value, type, writing)).ToList();
        var line = $"export type {type.Name} = {string.Join(" | ", values)};";
        return line.Length <= MostColumns ? $"{line}\n" : $"export type {type.Name} =\n  | {string.Join("\n  | ", values)};\n";
    }
}
