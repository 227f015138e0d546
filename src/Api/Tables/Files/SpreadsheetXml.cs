using System.Text;
using System.Xml;

namespace EstimationApi.Tables;

/// <summary>Steps that the readers of a workbook's XML parts share.</summary>
internal static class SpreadsheetXml
{
    // Each open element takes memory, and no workbook nests them this deep.
    private const int MostDepth = 64;

    /// <summary>Moves to the next element inside the open one at this depth; false at that one's end.</summary>
    public static bool ReadWithin(this XmlReader xml, int depth)
    {
        if (xml.Depth == depth && xml.IsEmptyElement) return false;
        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.Depth > MostDepth) throw new InvalidDataException();
            if (xml.NodeType == XmlNodeType.Element) return true;
        }
        return false;
    }

    public static bool IsSet(this XmlReader xml, string attribute) => xml[attribute] is "1" or "true";

    public static int? Integer(this XmlReader xml, string attribute) =>
        xml[attribute] is { Length: > 0 } digits ? XmlConvert.ToInt32(digits) : null;

    /// <summary>Joins the runs of a string, without the phonetic guide that follows Japanese text.</summary>
    public static string ReadRichText(this XmlReader xml)
    {
        var text = new StringBuilder();
        bool isPhonetic = false;
        for (int depth = xml.Depth; xml.ReadWithin(depth);)
        {
            isPhonetic |= xml.LocalName == "rPh";
            if (xml.LocalName == "t" && !isPhonetic) text.Append(xml.ReadString());
        }
        return XmlConvert.DecodeName(text.ToString());
    }
}
