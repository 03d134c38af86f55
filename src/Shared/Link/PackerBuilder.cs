using Cinefleet.Fleet;
using PolyType;
using PolyType.Abstractions;

namespace Cinefleet.Link;

/// <summary>
/// Makes a type's packer from the shape that PolyType generates for it: records, arrays, enumerations and nullable values, with
/// no type inside itself. The generic methods are compiled again for each field of each message, so they are kept short.
/// </summary>
internal sealed class PackerBuilder : TypeShapeVisitor
{
    private static readonly PackerBuilder Shared = new();
    private static readonly Lock Building = new();

    private readonly Dictionary<Type, object> built = new()
    {
        [typeof(bool)] = new FlagPacker(),
        [typeof(ushort)] = new UInt16Packer(),
        [typeof(int)] = new Int32Packer(),
        [typeof(long)] = new Int64Packer(),
        [typeof(double)] = new NumberPacker(),
        [typeof(string)] = new TextPacker(),
    };

    /// <exception cref="NotSupportedException">The type holds something that has no form on the wire.</exception>
    public static ValuePacker<T> Build<T>(ITypeShape<T> shape)
    {
        lock (Building)
        {
            return (ValuePacker<T>)Shared.PackerOf(shape);
        }
    }

    public override object VisitObject<T>(IObjectTypeShape<T> objectShape, object? state = null) =>
        objectShape.Constructor is { Parameters.Count: > 0 } constructor
            ? constructor.Accept(this, new RecordLayout(constructor))!
            : throw Unsupported(objectShape);

    public override object VisitConstructor<T, TArguments>(
        IConstructorShape<T, TArguments> constructorShape, object? state = null)
    {
        var layout = (RecordLayout)state!;
        var getters = new FieldGetter<T>[layout.Fields.Length];
        var setters = new FieldSetter<TArguments>[layout.Fields.Length];
        VisitFields(layout.Fields, getters, setters);
        return new RecordPacker<T, TArguments>(
            layout,
            getters,
            setters,
            constructorShape.GetArgumentStateConstructor(),
            constructorShape.GetParameterizedConstructor());
    }

    public override object VisitProperty<TRecord, T>(IPropertyShape<TRecord, T> propertyShape, object? state = null)
    {
        var field = (RecordField)state!;
        return new TypedFieldGetter<TRecord, T>(
            propertyShape.GetGetter(), (ValuePacker<T>)PackerOf(field), field.Default is { } usual ? (T)usual : default);
    }

    public override object VisitParameter<TArguments, T>(IParameterShape<TArguments, T> parameterShape, object? state = null)
    {
        var field = (RecordField)state!;
        return new TypedFieldSetter<TArguments, T>(
            parameterShape.GetSetter(), (ValuePacker<T>)PackerOf(field), field.Parameter.IsNonNullable);
    }

    public override object VisitEnum<T, TNumber>(IEnumTypeShape<T, TNumber> enumShape, object? state = null) =>
        new EnumPacker<T>(SpellingOf(enumShape));

    public override object VisitOptional<TNullable, T>(IOptionalTypeShape<TNullable, T> optionalShape, object? state = null) =>
        new NullablePacker<TNullable, T>(
            (ValuePacker<T>)PackerOf(optionalShape.ElementType),
            optionalShape.GetSomeConstructor(),
            optionalShape.GetDeconstructor());

    public override object VisitEnumerable<TArray, T>(IEnumerableTypeShape<TArray, T> enumerableShape, object? state = null) =>
        typeof(TArray).IsSZArray
            ? new ArrayPacker<T>((ValuePacker<T>)PackerOf(enumerableShape.ElementType))
            : throw Unsupported(enumerableShape);

    private static Converter<string, string> SpellingOf(ITypeShape enumeration) =>
        enumeration.AttributeProvider.IsDefined<KeepsNamesAttribute>() ? name => name : RecordLayout.SnakeCase;

    private static NotSupportedException Unsupported(ITypeShape shape) => new($"{shape.Type} has no form on the wire.");

    private void VisitFields(RecordField[] fields, object[] getters, object[] setters)
    {
        for (var i = 0; i < fields.Length; i++)
        {
            getters[i] = fields[i].Property.Accept(this, fields[i])!;
            setters[i] = fields[i].Parameter.Accept(this, fields[i])!;
        }
    }

    private object PackerOf(RecordField field) => field.Parameter.AttributeProvider.IsDefined<UpperLimitAttribute>()
        ? new UpperLimitPacker()
        : PackerOf(field.Property.PropertyType);

    private object PackerOf(ITypeShape shape)
    {
        if (!built.TryGetValue(shape.Type, out var packer))
        {
            packer = shape.Accept(this)!;
            built.Add(shape.Type, packer);
        }

        return packer;
    }
}
