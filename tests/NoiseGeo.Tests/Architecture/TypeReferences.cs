using System.Reflection;
using System.Reflection.Emit;

namespace NoiseGeo.Tests.Architecture;

/// <summary>One type's use of another. Nested types, lambdas and iterators count as the type that holds them.</summary>
internal sealed record TypeUse(Type From, Type To)
{
    public override string ToString() => $"{From.FullName} uses {To.FullName}";
}

/// <summary>Finds the types that compiled code uses, in its signatures, attributes and instructions.</summary>
internal static class TypeReferences
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Dictionary<short, OpCode> Instructions =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    public static List<TypeUse> In(Assembly assembly) =>
    [
        .. assembly.GetTypes()
            .SelectMany(type => UsedBy(type).SelectMany(Parts).Select(used => new TypeUse(Outermost(type), Outermost(used))))
            .Distinct()
            .OrderBy(use => use.ToString(), StringComparer.Ordinal),
    ];

    private static Type Outermost(Type type) => type.DeclaringType is null ? type : Outermost(type.DeclaringType);

    /// <summary>List&lt;Grid[]&gt; is made of List&lt;&gt; and Grid.</summary>
    private static IEnumerable<Type> Parts(Type? type)
    {
        if (type is null || type.IsGenericParameter || type.IsFunctionPointer)
        {
            return [];
        }

        if (type.HasElementType)
        {
            return Parts(type.GetElementType());
        }

        return type.IsGenericType ? type.GenericTypeArguments.SelectMany(Parts).Append(type.GetGenericTypeDefinition()) : [type];
    }

    private static IEnumerable<Type?> UsedBy(Type type)
    {
        var members = type.GetMembers(Declared);
        var inherited = type.GetInterfaces().Append(type.BaseType);
        var attributes = members.Append(type).SelectMany(member => member.CustomAttributes).Select(attribute => attribute.AttributeType);
        var inBodies = members.OfType<MethodBase>().SelectMany(Operands).SelectMany(Named);
        return [.. inherited, .. attributes, .. members.SelectMany(Signature), .. inBodies];
    }

    private static IEnumerable<Type?> Signature(MemberInfo member) => member switch
    {
        FieldInfo field => [field.FieldType],
        MethodInfo method => [method.ReturnType, .. method.GetParameters().Select(parameter => parameter.ParameterType)],
        ConstructorInfo constructor => constructor.GetParameters().Select(parameter => parameter.ParameterType),
        _ => [],
    };

    private static IEnumerable<Type?> Named(MemberInfo member) => member switch
    {
        Type type => [type],
        MethodInfo method => [method.DeclaringType, .. method.GetGenericArguments(), .. Signature(method)],
        _ => [member.DeclaringType, .. Signature(member)],
    };

    /// <summary>The types, methods and fields that a method's instructions name.</summary>
    private static IEnumerable<MemberInfo> Operands(MethodBase method)
    {
        const byte TwoBytePrefix = 0xFE;
        var code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var typeArguments = method.DeclaringType!.GetGenericArguments();
        var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        for (var at = 0; at < code.Length;)
        {
            var instruction = Instructions[code[at] == TwoBytePrefix ? (short)(TwoBytePrefix << 8 | code[at + 1]) : code[at]];
            at += instruction.Size;
            if (instruction.OperandType is OperandType.InlineType or OperandType.InlineMethod or OperandType.InlineField
                or OperandType.InlineTok)
            {
                yield return method.Module.ResolveMember(BitConverter.ToInt32(code, at), typeArguments, methodArguments)!;
            }

            at += OperandSize(instruction.OperandType, code, at);
        }
    }

    private static int OperandSize(OperandType operand, byte[] code, int at) => operand switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,
        OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(code, at),
        _ => 4,
    };
}
