using System.Runtime.ExceptionServices;

namespace Ogive.Calculation;

/// <summary>Runs steps of one calculation that share nothing, on as many cores as are free.</summary>
internal static class Cores
{
    public static (TFirst First, TSecond Second) Both<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        object?[] results = Each<object?>(() => first(), () => second());
        return ((TFirst)results[0]!, (TSecond)results[1]!);
    }

    public static T[] Each<T>(params Func<T>[] steps) => Each(steps.Length, i => steps[i](), new ParallelOptions());

    /// <summary>The results in order. A step's exception is thrown as it is.</summary>
    public static T[] Each<T>(int count, Func<int, T> step, ParallelOptions options)
    {
        var results = new T[count];
        try
        {
            Parallel.For(0, count, options, i => results[i] = step(i));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
