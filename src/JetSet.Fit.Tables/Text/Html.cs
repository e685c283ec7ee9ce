using System.Net;
using System.Text;

namespace JetSet.Fit.Reports;

/// <summary>Sets text as HTML.</summary>
internal static class Html
{
    public static string Of(RichText text)
    {
        var html = new StringBuilder();
        foreach ((int index, TextRun run) in text.Runs.Index())
        {
            if (text.IsStacked(index + 1))
            {
                html.Append("<span class=\"stack\">");
            }

            string content = run.IsMath ? WithItalics(run) : Escape(run.Text);
            html.Append(AtLevel(run.Level, content));
            if (text.IsStacked(index))
            {
                html.Append("</span>");
            }
        }

        return html.ToString();
    }

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    /// <summary>Text that keeps its lines and spaces, such as a config.</summary>
    public static string Code(string text) => $"<pre>{Escape(text)}</pre>\n";

    /// <summary>HTML that is hidden until a reader opens it by its title.</summary>
    public static string Folded(string title, string html) =>
        $"<details><summary>{Escape(title)}</summary>\n{html}</details>\n";

    /// <summary>Raises or lowers text that is already escaped.</summary>
    public static string AtLevel(TextLevel level, string content) => level switch
    {
        TextLevel.Superscript => $"<sup>{content}</sup>",
        TextLevel.Subscript => $"<sub>{content}</sub>",
        _ => content,
    };

    private static string WithItalics(TextRun run)
    {
        IEnumerable<string> letters = run.Text.Select(c => run.IsItalic(c) ? $"<i>{c}</i>" : Escape($"{c}"));
        return string.Concat(letters).Replace("</i><i>", "", StringComparison.Ordinal);
    }
}
