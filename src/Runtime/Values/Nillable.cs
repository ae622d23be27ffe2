namespace Assay.Values;

/// <summary>The value of an element that may say <c>xsi:nil="true"</c> in place of one. The default is nil.</summary>
/// <typeparam name="T">The element's type.</typeparam>
public readonly record struct Nillable<T>
{
    private readonly T _value;
    private readonly bool _hasValue;

    /// <summary>A value that is not nil.</summary>
    public Nillable(T value) => (_value, _hasValue) = (value, true);

    /// <summary>Whether the element is nil.</summary>
    public bool IsNil => !_hasValue;

    /// <summary>The value.</summary>
    /// <exception cref="InvalidOperationException">The element is nil.</exception>
    public T Value => _hasValue ? _value : throw new InvalidOperationException("The element is nil.");

    /// <summary>A value that is not nil.</summary>
    public static implicit operator Nillable<T>(T value) => new(value);

    /// <summary>The value as text, or "nil".</summary>
    public override string ToString() => _hasValue ? $"{_value}" : "nil";
}
