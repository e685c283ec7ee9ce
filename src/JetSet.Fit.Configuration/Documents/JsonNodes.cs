using System.Text.Json;
using System.Text.Json.Nodes;

namespace JetSet.Fit;

/// <summary>Carries a config's values to and from the JSON that holds them, as run.json and the schema do.</summary>
internal static class JsonNodes
{
    public static JsonNode Of(Node node) => node switch
    {
        MapNode map => new JsonObject(map.Entries.Select(PropertyOf)),
        ListNode list => new JsonArray([.. list.Items.Select(Of)]),
        _ => ValueOf((ScalarNode)node),
    };

    /// <summary>The same values as the nodes of a document.</summary>
    /// <param name="json">The values.</param>
    /// <param name="place">Where they are stored, for messages.</param>
    public static Node ToDocument(JsonNode? json, Place place)
    {
        Node node = json switch
        {
            null => new ScalarNode("null"),
            JsonObject map => new MapNode(map.Select(entry => (entry.Key, ToDocument(entry.Value, place)))),
            JsonArray list => new ListNode([.. list.Select(item => ToDocument(item, place))]),
            _ when json.GetValueKind() == JsonValueKind.String => new ScalarNode((string)json!, ScalarKind.Text),
            _ => new ScalarNode(json.ToJsonString()),
        };
        return node with { Place = place };
    }

    /// <summary>Values that a codec wrote, as if they had been read at a place. Only then can they be read.</summary>
    public static Node ReadAt(Node written, Place place) => ToDocument(Of(written), place);

    private static KeyValuePair<string, JsonNode?> PropertyOf(KeyValuePair<string, Node> entry) =>
        new(entry.Key, Of(entry.Value));

    /// <summary>A number is parsed as JSON, and not as a double, so that it keeps every digit.</summary>
    private static JsonNode ValueOf(ScalarNode scalar) =>
        scalar.Kind == ScalarKind.Plain ? JsonNode.Parse(scalar.Text)! : JsonValue.Create(scalar.Text);
}
