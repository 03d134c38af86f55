using Nerdbank.MessagePack;
using PolyType.Abstractions;

namespace Cinefleet.Link;

/// <summary>A record as a map from keys to values, or as a row of values. What it does not know, it skips.</summary>
/// <typeparam name="TArguments">Gathers the values that the constructor will take.</typeparam>
/// <param name="getters">One for each of <paramref name="layout"/>'s keys, as are <paramref name="setters"/>.</param>
internal sealed class RecordPacker<T, TArguments>(
    RecordLayout layout,
    FieldGetter<T>[] getters,
    FieldSetter<TArguments>[] setters,
    Func<TArguments> begin,
    Constructor<TArguments, T> construct) : ValuePacker<T>
    where TArguments : IArgumentState
{
    public override T? Read(ref MessagePackReader reader)
    {
        if (!typeof(T).IsValueType && reader.TryReadNil())
        {
            return default;
        }

        var arguments = begin();
        var count = layout.IsRow ? reader.ReadArrayHeader() : reader.ReadMapHeader();
        var seen = default(FieldSet);
        for (var i = 0; i < count; i++)
        {
            if (layout.NextField(ref reader, i, ref seen) is { } field)
            {
                setters[field].Read(ref reader, ref arguments);
            }
        }

        layout.Require(seen);
        return construct(ref arguments);
    }

    public override void Write(ref MessagePackWriter writer, T? value)
    {
        if (value is null)
        {
            writer.WriteNil();
            return;
        }

        var written = layout.Required;
        for (var field = 0; field < getters.Length; field++)
        {
            if (!written.Has(field) && !getters[field].IsDefault(ref value))
            {
                written = written.With(field);
            }
        }

        layout.WriteHeader(ref writer, written);
        for (var field = 0; field < getters.Length; field++)
        {
            if (written.Has(field))
            {
                layout.WriteKey(ref writer, field);
                getters[field].Write(ref writer, ref value);
            }
        }
    }
}

internal abstract class FieldGetter<TRecord>
{
    public abstract bool IsDefault(ref TRecord record);

    public abstract void Write(ref MessagePackWriter writer, ref TRecord record);
}

internal sealed class TypedFieldGetter<TRecord, T>(Getter<TRecord, T> get, ValuePacker<T> packer, T? usual) : FieldGetter<TRecord>
{
    public override bool IsDefault(ref TRecord record) => EqualityComparer<T>.Default.Equals(get(ref record), usual);

    public override void Write(ref MessagePackWriter writer, ref TRecord record) => packer.Write(ref writer, get(ref record));
}

internal abstract class FieldSetter<TArguments>
{
    public abstract void Read(ref MessagePackReader reader, ref TArguments arguments);
}

internal sealed class TypedFieldSetter<TArguments, T>(Setter<TArguments, T> set, ValuePacker<T> packer, bool refusesNil)
    : FieldSetter<TArguments>
{
    public override void Read(ref MessagePackReader reader, ref TArguments arguments)
    {
        var value = packer.Read(ref reader);
        if (refusesNil && value is null)
        {
            throw new MessagePackSerializationException("Nil where a value is needed.");
        }

        set(ref arguments, value!);
    }
}
