using System.Net;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

/// <summary>POST /v1/tables.</summary>
public class PreviewTests
{
    [Fact]
    public async Task Workbook_ShowsItsSheetsCellsBlocksAndColumns()
    {
        string rows = Row("Title") + Row() + Row("id", "g", "v", null, "note") + Row(1, "a", 2.5) + Row(2, "b", "NA") + Row(3, "a", 4);
        var file = new ByteArrayContent(Xlsx(("First", Row(1, 2)), ("Second", rows)));

        var preview = await Send("sheet=2&range=A3:C", file);

        Assert.Equal("[{'name':'First','hidden':false},{'name':'Second','hidden':false}] 'Second'", Show(preview["sheets"], preview["sheet"]));
        Assert.Equal("['1','a','2.5','',''] ['A1:A1','A3:C6','E3:E3'] 3", Show(preview["cells"]![3], preview["blocks"], preview["headerRow"]));
        Assert.Equal(
            "{'name':'g','position':'column 2','kind':'label','count':3,'levelCount':2,'levels':['a','b']} 'id' 2",
            Show(preview["columns"]![1], preview["columns"]![0]!["kind"], preview["columns"]![2]!["count"]));
    }

    [Theory]
    [InlineData("2019,2020\n1.5,2.5\n3.5,4.5\n5.5,6.5\n", 4)]
    [InlineData("a,b\n1,2,3,4\noops\n", 3)]
    [InlineData("a,a\n", 1)]
    [InlineData(",,\n", 0)]
    public async Task MessySheet_IsNotRefused(string text, int rows) =>
        Assert.Equal(rows, (await Send("", new StringContent(text)))["cells"]!.AsArray().Count);

    [Fact]
    public async Task LargeSheet_IsCut()
    {
        string row = string.Join(',', Enumerable.Repeat("1.5", 120)) + "\n";

        var preview = await Send("", new StringContent(string.Concat(Enumerable.Repeat(row, 300))));

        Assert.Equal((200, 100), (preview["cells"]!.AsArray().Count, preview["cells"]![0]!.AsArray().Count));
        Assert.Equal("300 120", Show(preview["rowCount"], preview["columnCount"]));
    }

    [Theory, InlineData("where=g:z", "where"), InlineData("range=B", "range"), InlineData("paired=true", "paired")]
    public async Task WrongParameter_IsRefused(string query, string place) =>
        Assert.NotNull((await Send(query, new StringContent("g,v\na,1\nb,2"), HttpStatusCode.BadRequest))["errors"]![place]);

    private static async Task<JsonNode> Send(string query, HttpContent file, HttpStatusCode expected = HttpStatusCode.OK) =>
        await (await Service.Client.PostAsync($"/v1/tables?{query}", file)).Json(expected);
}
