namespace Assay.Tools.X3DSchema;

internal enum DefinitionKind
{
    /// <summary>An abstract type in the line of primary inheritance.</summary>
    Abstract,

    /// <summary>An abstract object type, whose fields are copied to those that implement it.</summary>
    Interface,

    Node,

    Statement,
}
