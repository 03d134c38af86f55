using System.ComponentModel;
using System.Numerics;
using System.Text;
using System.Text.Json;
using Nerdbank.MessagePack;
using PolyType.Abstractions;

namespace Cinefleet.Link;

/// <summary>Some of a record's fields, by their place in its layout.</summary>
internal readonly record struct FieldSet(ulong Bits)
{
    public const int MostFields = 64;

    public int Count => BitOperations.PopCount(Bits);

    public bool Has(int field) => (Bits & (1UL << field)) != 0;

    public FieldSet With(int field) => new(Bits | (1UL << field));
}

/// <summary>A property that a record can be made with. One that is only computed is not packed.</summary>
internal sealed record RecordField(IPropertyShape Property, IParameterShape Parameter)
{
    /// <summary>The value with which an optional field is left out. Null stands for its type's own default.</summary>
    public object? Default => Parameter.HasDefaultValue
        ? Parameter.DefaultValue
        : Property.AttributeProvider.GetCustomAttribute<DefaultValueAttribute>()?.Value;

    public int? PlaceInRow => Property.AttributeProvider.GetCustomAttribute<KeyAttribute>()?.Index;
}

/// <summary>
/// A record's keys, their order and which are required. A record whose properties have a <see cref="KeyAttribute"/> is a row.
/// </summary>
internal sealed class RecordLayout
{
    private readonly byte[][] keys;

    public RecordLayout(IConstructorShape constructor)
    {
        var parameters = constructor.Parameters.ToDictionary(parameter => parameter.Name);
        Fields = [.. constructor.DeclaringType.Properties
            .Where(property => parameters.ContainsKey(property.Name))
            .Select(property => new RecordField(property, parameters[property.Name]))];
        keys = Array.ConvertAll(Fields, field => Encoding.UTF8.GetBytes(SnakeCase(field.Property.Name)));
        IsRow = Array.Exists(Fields, field => field.PlaceInRow is not null);
        var fits = Fields.Length == parameters.Count && Fields.Length <= FieldSet.MostFields;
        for (var i = 0; i < Fields.Length; i++)
        {
            Required = Fields[i].Parameter.IsRequired ? Required.With(i) : Required;
            fits &= !IsRow || (Fields[i].PlaceInRow == i && Required.Has(i));
        }

        if (!fits)
        {
            throw new NotSupportedException(
                $"{constructor.DeclaringType.Type} needs a property for each parameter, {FieldSet.MostFields} at most. "
                + "Those of a row must be required, and numbered in order.");
        }
    }

    public RecordField[] Fields { get; }

    public bool IsRow { get; }

    public FieldSet Required { get; }

    public static string SnakeCase(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    /// <summary>Reads up to an entry's value, and gives its field. An unknown entry is skipped whole, and has none.</summary>
    public int? NextField(ref MessagePackReader reader, int entry, ref FieldSet seen)
    {
        var field = IsRow ? entry : Find(reader.ReadStringSpan(), entry);
        if (field >= keys.Length)
        {
            reader.Skip(new SerializationContext());
            return null;
        }

        seen = seen.Has(field) ? throw Refusal(field, "is there twice") : seen.With(field);
        return field;
    }

    public void Require(FieldSet seen)
    {
        if ((Required.Bits & ~seen.Bits) is not 0 and var missing)
        {
            throw Refusal(BitOperations.TrailingZeroCount(missing), "is missing");
        }
    }

    public void WriteHeader(ref MessagePackWriter writer, FieldSet written)
    {
        if (IsRow)
        {
            writer.WriteArrayHeader(written.Count);
        }
        else
        {
            writer.WriteMapHeader(written.Count);
        }
    }

    public void WriteKey(ref MessagePackWriter writer, int field)
    {
        if (!IsRow)
        {
            writer.WriteString(keys[field]);
        }
    }

    // Keys mostly come in our own order, so the search begins at the entry's own place. An unknown key is past the last field.
    private int Find(ReadOnlySpan<byte> key, int entry)
    {
        for (var step = 0; step < keys.Length; step++)
        {
            var field = (entry + step) % keys.Length;
            if (key.SequenceEqual(keys[field]))
            {
                return field;
            }
        }

        return keys.Length;
    }

    private MessagePackSerializationException Refusal(int field, string cause) =>
        new($"The key {Encoding.UTF8.GetString(keys[field])} {cause}.");
}
