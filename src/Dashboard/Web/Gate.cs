using System.Net;
using System.Security.Cryptography;
using System.Text;
using CstGrid.Dashboard.Pages;
using Microsoft.AspNetCore.Http;

namespace CstGrid.Dashboard.Web;

/// <summary>Lets a request in if it names this host, only reads, and has the token where there is one.</summary>
internal sealed class Gate(IPAddress listening, IReadOnlyList<string> allowedHosts, string? token)
{
    private const string Bearer = "Bearer ";

    // The figures' shapes have style attributes.
    private const string SecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; img-src data:; "
        + "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    // What a browser keeps in place of the token. Other ports of the host get the cookie too, so it ends with us.
    private readonly string _pass = RandomNumberGenerator.GetHexString(64);

    public async Task PassAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = SecurityPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "no-referrer";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        if (!IsOurs(request.Host.Host))
        {
            await context.RefuseAsync(
                StatusCodes.Status400BadRequest,
                "this dashboard does not answer to that host name; --allow-host adds one"
            );
        }
        else if (token is not null && HttpMethods.IsPost(request.Method) && request.HasFormContentType)
        {
            await SignInAsync(context);
        }
        else if (!HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method))
        {
            headers.Allow = "GET, HEAD";
            await context.RefuseAsync(StatusCodes.Status405MethodNotAllowed, "this dashboard is read-only");
        }
        else if (token is null || HasToken(context) || Assets.Has(request.PageName()))
        {
            await next(context);
        }
        else
        {
            await AskForTokenAsync(context, wasRefused: false);
        }
    }

    // Hashing first hides the secret's length.
    private static bool Matches(string? text, string? secret) =>
        text is not null && secret is not null && CryptographicOperations.FixedTimeEquals(Hash(text), Hash(secret));

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    // Cookies do not tell ports apart.
    private static string CookieName(HttpContext context) => $"cstgrid-{context.Connection.LocalPort}";

    private static Task AskForTokenAsync(HttpContext context, bool wasRefused)
    {
        context.Response.Headers.WWWAuthenticate = "Bearer";
        return context.SendHtmlAsync(StatusCodes.Status401Unauthorized, Frame.SignIn(wasRefused));
    }

    // Any site can point a name of its own at 127.0.0.1, and its scripts could then read our pages.
    private bool IsOurs(string host)
    {
        var isKnownByAnyName = !IPAddress.IsLoopback(listening) && allowedHosts.Count == 0;
        return isKnownByAnyName
            || allowedHosts.Append("localhost").Contains(host, StringComparer.OrdinalIgnoreCase)
            || (
                IPAddress.TryParse(host, out var address)
                && (IPAddress.IsLoopback(address) || address.Equals(listening))
            );
    }

    private bool HasToken(HttpContext context)
    {
        var header = context.Request.Headers.Authorization.ToString();
        var isBearer = header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase);
        return Matches(context.Request.Cookies[CookieName(context)], _pass)
            || (isBearer && Matches(header[Bearer.Length..], token));
    }

    private async Task SignInAsync(HttpContext context)
    {
        var request = context.Request;
        var form = await request.ReadFormAsync(context.RequestAborted);
        if (!Matches(form["token"].ToString().Trim(), token))
        {
            await AskForTokenAsync(context, wasRefused: true);
            return;
        }

        // With no path, the browser takes the folder of the page as it sees it, which may be a proxy's.
        var cookie = new CookieOptions
        {
            Path = null,
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = request.Headers["X-Forwarded-Proto"] == "https",
        };
        context.Response.Cookies.Append(CookieName(context), _pass, cookie);
        context.Response.StatusCode = StatusCodes.Status303SeeOther;
        context.Response.Headers.Location = $"./{Uri.EscapeDataString(request.PageName())}{request.QueryString}";
    }
}
