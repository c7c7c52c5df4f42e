using System.Runtime.CompilerServices;

namespace NoiseGeo.Jobs.Records.Times;

/// <summary>Takes numbers, words and marks from the front of a text.</summary>
internal ref struct TextScanner(ReadOnlySpan<char> text)
{
    // More would overflow an int.
    private const int MostDigits = 9;

    /// <summary>What has not been taken yet.</summary>
    public ReadOnlySpan<char> Rest { get; set; } = text;

    public readonly bool IsDone => Rest.IsEmpty;

    /// <summary>A character ahead, without taking it; '\0' beyond the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly char Peek(int ahead = 0) => ahead < Rest.Length ? Rest[ahead] : '\0';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Skip(int count = 1) => Rest = Rest[count..];

    public void SkipAny(string marks) => Rest = Rest.TrimStart(marks);

    /// <summary>Takes the mark if it comes next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Take(char mark)
    {
        if (Peek() != mark)
        {
            return false;
        }

        Skip();
        return true;
    }

    /// <summary>Takes a whole number, and gives how many digits it had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeDigits(out int value)
    {
        var text = Rest;
        var length = 0;
        var number = 0;
        while (length < text.Length && length < MostDigits && char.IsAsciiDigit(text[length]))
        {
            number = number * 10 + (text[length] - '0');
            length++;
        }

        Rest = text[length..];
        value = number;
        return length;
    }

    public ReadOnlySpan<char> TakeWord()
    {
        var length = 0;
        while (char.IsLetter(Peek(length)))
        {
            length++;
        }

        var word = Rest[..length];
        Skip(length);
        return word;
    }
}
