using CstGrid.Dashboard.Pages;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace CstGrid.Dashboard.Web;

/// <summary>The ways in which the dashboard reads requests and answers them.</summary>
internal static class Exchange
{
    /// <summary>Only the last step of the path counts, so a proxy may pass its own on or strip it.</summary>
    public static string PageName(this HttpRequest request) => (request.Path.Value ?? "").Split('/')[^1];

    public static PageAddress Address(this HttpRequest request) =>
        new(request.PageName(), request.Query.SelectMany(key => key.Value.Select(value => (key.Key, value ?? ""))));

    public static Task SendHtmlAsync(this HttpContext context, int status, string html) =>
        context.SendAsync(status, "text/html", html);

    public static Task RefuseAsync(this HttpContext context, int status, string reason) =>
        context.SendAsync(status, "text/plain", Tags.Sentence(reason) + "\n");

    public static Task SendAsync(this HttpContext context, int status, string type, string text)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = $"{type}; charset=utf-8";
        return context.Response.WriteAsync(text, context.RequestAborted);
    }

    /// <summary>Has the browser save the answer, under a name that any system takes.</summary>
    public static void NameFile(this HttpContext context, string stem, string extension)
    {
        var safe = string.Concat(stem.Take(150).Select(letter => char.IsLetterOrDigit(letter) ? letter : '-'))
            .Trim('-');
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName($"{safe}.{extension}");
        context.Response.Headers.ContentDisposition = disposition.ToString();
    }
}
