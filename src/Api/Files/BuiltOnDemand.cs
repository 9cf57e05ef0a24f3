using System.Collections;

namespace Ogive.Api.Files;

/// <summary>A list that builds an item each time that it is read, where holding them all would cost too much.</summary>
internal sealed class BuiltOnDemand<T>(int count, Func<int, T> build) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] =>
        (uint)index < (uint)count ? build(index) : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, count).Select(build).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
