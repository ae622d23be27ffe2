using System.Runtime.InteropServices;
using Assay.Xml;

namespace Assay.X3D;

public abstract partial class X3DElement
{
    /// <summary>The children, without making a list for an element that has none.</summary>
    internal ReadOnlySpan<X3DElement> ChildSpan => CollectionsMarshal.AsSpan(_children);

    /// <summary>Everything inside this element, in document order. A USE is not followed.</summary>
    public IEnumerable<X3DElement> Descendants()
    {
        var pending = new Stack<X3DElement>();
        for (var current = this; current is not null; pending.TryPop(out current))
        {
            if (current != this)
                yield return current;
            for (int i = current.ChildSpan.Length - 1; i >= 0; i--)
                pending.Push(current.ChildSpan[i]);
        }
    }

    internal override XmlObject CreateStandIn() => new UnknownElement();
}

public abstract partial class X3DNode
{
    /// <summary>The field of the parent node that this node is a value of.</summary>
    public abstract string ContainerField { get; set; }

    /// <summary>The children that are values of one of this node's fields, such as <c>geometry</c> or <c>coord</c>.</summary>
    public IEnumerable<X3DNode> NodesIn(string field) => Children.OfType<X3DNode>().Where(child => child.ContainerField == field);
}

public partial class X3DDocument
{
    /// <summary>The <c>head</c> among the children, if there is one.</summary>
    public Head? Head => Children.OfType<Head>().FirstOrDefault();

    /// <summary>The <c>Scene</c> among the children; null only in an invalid document.</summary>
    public Scene? Scene => Children.OfType<Scene>().FirstOrDefault();
}
