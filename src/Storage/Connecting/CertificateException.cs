using System.Security.Authentication;

namespace CstGrid.Storage.Connecting;

/// <summary>Says why a server's certificate was refused, or could not be checked.</summary>
internal sealed class CertificateException(string message) : AuthenticationException(message);
