namespace Ogive.Calculation;

/// <summary>Something the reader of a result must know. The code is stable; the message is for people.</summary>
public sealed record Warning(string Code, string Message);
