using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Options;

/// <summary>One option of an options record, found by its attribute.</summary>
internal sealed class JobOption
{
    // From the options record, through any groups, to the property.
    private readonly PropertyInfo[] _path;

    private JobOption(PropertyInfo[] path, OptionAttribute about)
    {
        (_path, About) = (path, about);
        var type = path[^1].PropertyType;
        IsList = type.IsArray || (type.IsGenericType && !type.IsValueType);
        ItemType = type.GetElementType() ?? (type.IsGenericType ? type.GenericTypeArguments[0] : type);
        Name = Kebab(path[^1].Name);
    }

    /// <summary>The name without its dashes in front, such as floors-field.</summary>
    public string Name { get; }

    public OptionAttribute About { get; }

    /// <summary>The type of the value, or of each value of a list: string, bool, int, long, double or an enum.</summary>
    public Type ItemType { get; }

    /// <summary>Whether it is a list. Numbers and choices are separated by commas; texts repeat the option.</summary>
    public bool IsList { get; }

    public bool IsRequired => _path[^1].IsDefined(typeof(RequiredMemberAttribute));

    public bool IsInput => About.Kind is >= OptionKind.Grid and <= OptionKind.File;

    public string[] Choices => ItemType.IsEnum ? Array.ConvertAll(Enum.GetNames(ItemType), Kebab) : [];

    /// <summary>A record's options: required inputs first, then as declared, with those that all jobs share last.</summary>
    public static List<JobOption> AllOf(Type record)
    {
        var unused = record.GetCustomAttribute<NotOfferedAttribute>()?.Properties ?? [];
        return [.. Find(record, []).Where(option => !unused.Contains(option._path[^1].Name)).OrderBy(option => option.Rank)];
    }

    /// <summary>FloorsField gives floors-field, and Iso9613 gives iso9613.</summary>
    public static string Kebab(string name) =>
        string.Concat(name.Select((letter, i) => char.IsUpper(letter) && i > 0 ? $"-{letter}" : $"{letter}")).ToLowerInvariant();

    public object? ValueIn(object options) =>
        _path.Aggregate((object?)options, (owner, property) => owner is null ? null : property.GetValue(owner));

    /// <summary>The value as a list: empty for none, and of one item unless the option is a list.</summary>
    public List<object> ItemsIn(object options) => ValueIn(options) switch
    {
        null => [],
        IEnumerable items when IsList => [.. items.Cast<object>()],
        var value => [value],
    };

    /// <summary>The value as it would be typed, item by item.</summary>
    public List<string> TextsIn(object options) => ItemsIn(options)
        .ConvertAll(item => item is Enum ? Kebab($"{item}") : Convert.ToString(item, CultureInfo.InvariantCulture) ?? "");

    /// <summary>Sets the option from what the user typed: one text for each time that it was given.</summary>
    public void Parse(object options, IReadOnlyList<string> texts)
    {
        if (About.Once && texts.Count > 1)
        {
            throw new InputException($"--{Name} is given {texts.Count} times, and takes one value. Give it once. {About.Help}".TrimEnd());
        }

        var parts = IsList && ItemType != typeof(string)
            ? texts.SelectMany(text => TypedNumber.SplitList(text, $"--{Name}", MayHoldThousands)).ToList() : texts;
        var items = Array.CreateInstance(ItemType, parts.Count);
        for (var i = 0; i < parts.Count; i++)
        {
            items.SetValue(ParseItem(parts[i]), i);
        }

        Set(options, IsList ? items : items.GetValue(0));
    }

    /// <summary>Sets the option in a record that is still being made.</summary>
    public void Set(object options, object? value)
    {
        var owner = _path[..^1].Aggregate(options, (group, property) => property.GetValue(group)!);
        _path[^1].SetValue(owner, value);
    }

    /// <summary>Refuses a missing required value, an empty path, and a number out of range.</summary>
    public void Validate(object options)
    {
        var items = ItemsIn(options);
        if (IsRequired && items is [] or [""])
        {
            throw new InputException($"--{Name} is required: {About.Label}.");
        }

        foreach (var item in items)
        {
            if (IsInput && item is "")
            {
                throw new InputException($"--{Name} is empty. Give it a file, or leave it out.");
            }

            if (item is double or int or long)
            {
                RequireInRange(Convert.ToDouble(item, CultureInfo.InvariantCulture));
            }
        }
    }

    // Where no number reaches a thousand, as for a pressure of 101,325 kPa, a comma can only be a decimal mark.
    private bool MayHoldThousands => About.Max >= TypedNumber.Thousand;

    private int Rank => _path[0].DeclaringType switch
    {
        var owner when owner == typeof(JobOptions) => 3,
        var owner when owner == typeof(SpatialJobOptions) => 2,
        _ => IsRequired && IsInput ? 0 : 1,
    };

    private static IEnumerable<JobOption> Find(Type record, PropertyInfo[] path)
    {
        static int Depth(Type? type) => type is null ? 0 : 1 + Depth(type.BaseType);
        foreach (var property in record.GetProperties().OrderBy(property => Depth(property.DeclaringType))
            .ThenBy(property => property.MetadataToken))
        {
            var options = property.GetCustomAttribute<OptionAttribute>() is { } about ? [new JobOption([.. path, property], about)]
                : property.IsDefined(typeof(OptionGroupAttribute)) ? Find(property.PropertyType, [.. path, property]) : [];
            foreach (var option in options)
            {
                yield return option;
            }
        }
    }

    private object ParseItem(string text)
    {
        InputException Refusal(string wanted) => new($"--{Name} is '{text}', and must be {wanted}.");
        if (ItemType == typeof(string))
        {
            return text;
        }

        if (ItemType == typeof(bool))
        {
            return bool.TryParse(text, out var flag) ? flag : throw Refusal("true or false");
        }

        if (ItemType.IsEnum)
        {
            static string Bare(string name) =>
                Names.Fold(name).Replace("-", "", StringComparison.Ordinal).Replace("_", "", StringComparison.Ordinal);
            return Enum.GetNames(ItemType).FirstOrDefault(name => Bare(name) == Bare(text)) is { } name
                ? Enum.Parse(ItemType, name) : throw Refusal($"one of: {string.Join(", ", Choices)}");
        }

        var number = NumberText.Parse(text) ?? throw Refusal(IsList ? "numbers separated by commas" : "a number");
        if (MayHoldThousands)
        {
            TypedNumber.RequireOneReading(text, $"--{Name}");
        }

        if (ItemType == typeof(double))
        {
            return number;
        }

        if (!double.IsInteger(number) || Math.Abs(number) > int.MaxValue)
        {
            throw Refusal("a whole number");
        }

        if (MayHoldThousands)
        {
            TypedNumber.RequireOneWholeReading(text, $"--{Name}");
        }

        return Convert.ChangeType(number, ItemType, CultureInfo.InvariantCulture);
    }

    private void RequireInRange(double number)
    {
        if (number >= About.Min && number <= About.Max)
        {
            return;
        }

        var range = (HasMin: About.Min > double.MinValue, HasMax: About.Max < double.MaxValue) switch
        {
            (true, true) => FormattableString.Invariant($"from {About.Min} to {About.Max}"),
            (true, false) => FormattableString.Invariant($"{About.Min} or more"),
            (false, true) => FormattableString.Invariant($"{About.Max} or less"),
            _ => "a number",
        };
        throw new InputException(FormattableString.Invariant($"--{Name} is {number}, and must be {range}."));
    }
}
