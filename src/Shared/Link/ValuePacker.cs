using System.Text;
using Nerdbank.MessagePack;
using PolyType.Abstractions;

namespace Cinefleet.Link;

/// <summary>Reads and writes one type as MessagePack. It keeps no state, so any thread may use it.</summary>
internal abstract class ValuePacker<T>
{
    public abstract T? Read(ref MessagePackReader reader);

    public abstract void Write(ref MessagePackWriter writer, T? value);
}

internal sealed class FlagPacker : ValuePacker<bool>
{
    public override bool Read(ref MessagePackReader reader) => reader.ReadBoolean();

    public override void Write(ref MessagePackWriter writer, bool value) => writer.Write(value);
}

internal sealed class UInt16Packer : ValuePacker<ushort>
{
    public override ushort Read(ref MessagePackReader reader) => reader.ReadUInt16();

    public override void Write(ref MessagePackWriter writer, ushort value) => writer.Write(value);
}

internal sealed class Int32Packer : ValuePacker<int>
{
    public override int Read(ref MessagePackReader reader) => reader.ReadInt32();

    public override void Write(ref MessagePackWriter writer, int value) => writer.Write(value);
}

internal sealed class Int64Packer : ValuePacker<long>
{
    public override long Read(ref MessagePackReader reader) => reader.ReadInt64();

    public override void Write(ref MessagePackWriter writer, long value) => writer.Write(value);
}

internal sealed class NumberPacker : ValuePacker<double>
{
    public override double Read(ref MessagePackReader reader) =>
        reader.ReadDouble() is var value && MessagePackFormat.IsBounded(value)
            ? value
            : throw new MessagePackSerializationException("Not a finite number.");

    public override void Write(ref MessagePackWriter writer, double value) => writer.Write(value);
}

internal sealed class UpperLimitPacker : ValuePacker<double>
{
    public override double Read(ref MessagePackReader reader) =>
        reader.ReadDouble() is > 0 and var value ? value : throw new MessagePackSerializationException("Not a limit.");

    public override void Write(ref MessagePackWriter writer, double value) => writer.Write(value);
}

internal sealed class TextPacker : ValuePacker<string>
{
    public override string? Read(ref MessagePackReader reader) => reader.ReadString();

    public override void Write(ref MessagePackWriter writer, string? value) => writer.Write(value);
}

/// <summary>An enumeration, by name. A value with no name is written as nil, which no reader takes for one.</summary>
internal sealed class EnumPacker<T>(Converter<string, string> spell) : ValuePacker<T>
    where T : struct, Enum
{
    private readonly T[] values = Enum.GetValues<T>();
    private readonly byte[][] names = Array.ConvertAll(Enum.GetNames<T>(), name => Encoding.UTF8.GetBytes(spell(name)));

    public override T Read(ref MessagePackReader reader)
    {
        var name = reader.ReadStringSpan();
        for (var i = 0; i < names.Length; i++)
        {
            if (name.SequenceEqual(names[i]))
            {
                return values[i];
            }
        }

        throw new MessagePackSerializationException("Not a known name.");
    }

    public override void Write(ref MessagePackWriter writer, T value)
    {
        if (Array.IndexOf(values, value) is >= 0 and var index)
        {
            writer.WriteString(names[index]);
        }
        else
        {
            writer.WriteNil();
        }
    }
}

internal sealed class NullablePacker<TNullable, T>(
    ValuePacker<T> packer, Func<T, TNullable> wrap, OptionDeconstructor<TNullable, T> unwrap) : ValuePacker<TNullable>
{
    public override TNullable? Read(ref MessagePackReader reader) =>
        reader.TryReadNil() ? default : wrap(packer.Read(ref reader)!);

    public override void Write(ref MessagePackWriter writer, TNullable? value)
    {
        if (unwrap(value, out var present))
        {
            packer.Write(ref writer, present);
        }
        else
        {
            writer.WriteNil();
        }
    }
}

internal sealed class ArrayPacker<T>(ValuePacker<T> packer) : ValuePacker<T?[]>
{
    public override T?[]? Read(ref MessagePackReader reader)
    {
        if (reader.TryReadNil())
        {
            return null;
        }

        // The reader refuses a count that is more than the bytes that are left.
        var count = reader.ReadArrayHeader();
        var items = count == 0 ? [] : new T?[count];
        for (var i = 0; i < count; i++)
        {
            items[i] = packer.Read(ref reader);
        }

        return items;
    }

    public override void Write(ref MessagePackWriter writer, T?[]? value)
    {
        if (value is null)
        {
            writer.WriteNil();
            return;
        }

        writer.WriteArrayHeader(value.Length);
        foreach (var item in value)
        {
            packer.Write(ref writer, item);
        }
    }
}
