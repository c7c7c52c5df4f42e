using System.Runtime.CompilerServices;

namespace NoiseGeo.Propagation.Spatial;

/// <summary>A list of structs that is filled and emptied millions of times: it gives references, and keeps its memory.</summary>
internal sealed class Buffer<T>
    where T : struct
{
    private T[] _items = new T[64];

    /// <summary>The number of items. Lower it to drop the last ones.</summary>
    public int Count { get; set; }

    public Span<T> Span { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => _items.AsSpan(0, Count); }

    public ref T this[int index] { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => ref _items[index]; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item) => Append() = item;

    /// <summary>Adds an item for the caller to fill, which for a large one is faster than copying it in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Append()
    {
        if (Count == _items.Length)
        {
            Grow(Count + 1);
        }

        return ref _items[Count++];
    }

    /// <summary>Room after the last item, which the caller fills before raising <see cref="Count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Reserve(int count)
    {
        if (Count + count > _items.Length)
        {
            Grow(Count + count);
        }

        return _items.AsSpan(Count, count);
    }

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int least) => Array.Resize(ref _items, Math.Max(least, _items.Length * 2));
}
