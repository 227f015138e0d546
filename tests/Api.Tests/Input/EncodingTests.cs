using System.Text;
using EstimationApi.Analyses.EffectSizes;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

public class EncodingTests
{
    [Theory]
    [InlineData(1200, true, "Größe", "", "")]
    [InlineData(1200, false, "Größe", "encoding=utf-16le", "")]
    [InlineData(1201, true, "体重", "encoding=utf-16", "")]
    [InlineData(12000, true, "Größe", "", "")]
    [InlineData(65001, true, "Größe", "encoding=windows-1252", "")]
    [InlineData(1252, false, "Größe €", "", "assumed")]
    [InlineData(1252, false, "Größe €", "encoding=latin1", "")]
    [InlineData(1251, false, "контрольная группа", "", "assumed")]
    [InlineData(1251, false, "Вес", "encoding=windows-1251", "")]
    [InlineData(932, false, "体重表", "encoding=cp932", "")]
    public void Encoding_IsDecoded(int codePage, bool marked, string name, string query, string codes)
    {
        var encoding = EncodingOf(codePage);

        var (request, notes) = Read<EffectSizesRequest>(
            (byte[])[.. marked ? encoding.Preamble : [], .. encoding.GetBytes($"{name}\tb\r\n1\t2\r\n3\t4\r\n")], query);

        Assert.Equal($"[1,3] '{name}'", Show(request.X, request.XName));
        Assert.Equal(codes, notes.Codes());
    }

    [Theory]
    [InlineData(1252, "niño|niña", "città|paese", "João|Maria", "Müller|Ärzte", "før|på", "Þór|Guðrún", "AVALIAÇÃO|NÃO", "été|à")]
    [InlineData(1252, "1,2±0,3|2,5±0,1", "±|b", "10 µM|50 µM", "–5|–3.25|–12", "Patient’s|b", "1\u00A0000|b", "37°C|cm²", "€5|£7")]
    [InlineData(1250, "mężczyźni|łącznie")]
    [InlineData(1251, "Вес|Рост", "контроль|опыт")]
    [InlineData(1253, "ομάδα ελέγχου|θεραπεία")]
    [InlineData(1255, "קבוצת ביקורת|טיפול")]
    [InlineData(932, "体重表|対照群", "コントロール|治療")]
    [InlineData(936, "对照组|实验组")]
    [InlineData(949, "대조군|실험군")]
    [InlineData(950, "對照組|實驗組")]
    public void TableAsExcelSavesIt_IsGuessedRightly_WhereverItsWordsStand(int codePage, params string[] sets)
    {
        foreach (string[] words in sets.Select(set => set.Split('|')))
        {
            foreach (int rows in new[] { 3, 12, 3000 })
            {
                string Lines(Func<int, string> label) => string.Concat(Enumerable.Range(0, rows).Select(row => $"{label(row)};{row},5\r\n"));

                string inHeader = $"{string.Join(';', words)}\r\n{Lines(_ => "treatment")}";
                string inLabels = $"group;value\r\n{Lines(row => words[row % words.Length])}";
                foreach (string text in new[] { inHeader, inLabels })
                    Assert.Equal(text, Encoding.UTF8.GetString(Utf8Text.Decode(EncodingOf(codePage).GetBytes(text), null, null).Bytes));
            }
        }
    }

    [Theory, InlineData(1200, "utf-16le"), InlineData(1201, "utf-16be")]
    public void Utf16WithoutItsMark_IsRefusedWithTheQuery(int codePage, string name) =>
        Refused<EffectSizesRequest>(EncodingOf(codePage).GetBytes("Größe,b\n1,2\n3,4\n"), "", "encoding", $"encoding={name}");

    [Theory]
    [InlineData(65001, "us-ascii", "TNFα", "TNFβ")]
    [InlineData(65001, "iso-8859-1", "TNFα", "TNFβ")]
    [InlineData(1252, "us-ascii", "traité", "traitè")]
    [InlineData(1252, "utf-8", "traité", "traitè")]
    [InlineData(1252, "iso-8859-1", "a–", "a€")]
    [InlineData(1253, "windows-1253", "TNFα", "TNFβ")]
    [InlineData(1200, "utf-16", "a", "b")]
    public void Charset_IsFollowedUnlessTheBytesContradictIt(int codePage, string charset, string x, string y)
    {
        byte[] body = EncodingOf(codePage).GetBytes($"{x},{y}\n1,2\n3,4\n");

        var request = Read<EffectSizesRequest>(body, "", $"text/csv; charset={charset}").Request;

        Assert.Equal((x, y), (request.XName, request.YName));
    }

    [Theory]
    [InlineData(65001, "ascii", "TNFα")]
    [InlineData(1252, "utf-8", "café")]
    [InlineData(1252, "iso-8859-2", "–5")]
    public void CharacterThatTheEncodingLacks_IsRefusedAtItsLine(int codePage, string asked, string cell) => Refused<EffectSizesRequest>(
        EncodingOf(codePage).GetBytes($"a,b\n1,2\n{cell},4\n"), $"encoding={asked}", "encoding", "Line 3 has a character");

    [Fact]
    public void AnyBytes_AreRefused_OrDecodedWithoutLoss()
    {
        var random = new Random(1);
        string?[] choices = [null, "ascii", "utf-8", "windows-1252", "windows-1253", "gb18030", "utf-16le"];
        int decoded = 0;
        for (int round = 0; round < 500; round++)
        {
            byte[] bytes = [.. "name,"u8, (byte)random.Next(128, 256), (byte)random.Next(64, 256), .. ",12"u8];
            Utf8Text? text = null;
            var fault = Record.Exception(() => text = Utf8Text.Decode(bytes, random.GetItems(choices, 1)[0], null));
            Assert.True(fault is null or InputException, $"{fault}");
            if (text is null) continue;

            Assert.Equal(bytes, Encoding.GetEncoding(text.Encoding).GetBytes(Encoding.UTF8.GetString(text.Bytes)));
            decoded++;
        }
        Assert.InRange(decoded, 100, 450);
    }

    [Fact]
    public void FormFieldThatIsNotUtf8_IsRefused()
    {
        byte[] form = Encoding.Latin1.GetBytes("--b\r\nContent-Disposition: form-data; name=\"xName\"\r\n\r\ncafé\r\n--b--\r\n");

        var refusal = Assert.Throws<InputException>(() => UploadOf(form, "", "multipart/form-data; boundary=b"));

        Assert.Equal("xName", refusal.Errors[0].Place);
    }

    private static Encoding EncodingOf(int codePage) =>
        CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
}
