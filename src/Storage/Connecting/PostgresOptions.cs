using System.Globalization;
using CstGrid.Core;
using Npgsql;

namespace CstGrid.Storage.Connecting;

/// <summary>Connection options under libpq's keywords, gathered from an address, a service and variables.</summary>
/// <param name="variable">Looks up an environment variable.</param>
internal sealed class PostgresOptions(Func<string, string?> variable)
{
    private readonly Dictionary<string, (string Value, string Source)> _values = [];

    /// <summary>The options that only Npgsql has.</summary>
    public NpgsqlConnectionStringBuilder Npgsql { get; } = new();

    public string Home => Variable("HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    /// <summary>Null when the option is unset or empty.</summary>
    public string? this[string keyword] =>
        _values.TryGetValue(keyword, out var entry) && entry.Value.Length > 0 ? entry.Value : null;

    public string? Variable(string name) => variable(name) is { Length: > 0 } value ? value : null;

    /// <summary>Sets an option of the address itself, named as libpq or Npgsql names it.</summary>
    /// <returns>False for an unknown name, or for a value that Npgsql refuses.</returns>
    public bool TrySet(string name, string value)
    {
        if (name is "ssl" or "requiressl")
        {
            var isRequired = value is "true" or "1";
            return (isRequired || (name, value) is ("requiressl", "0"))
                && TrySet("sslmode", isRequired ? "require" : "prefer");
        }

        if (LibpqKeywords.Variables.ContainsKey(name))
        {
            _values[name] = (value, $"the database option '{name}'");
            return true;
        }

        try
        {
            Npgsql[name.Replace("_", "", StringComparison.Ordinal)] = value;
        }
        catch (ArgumentException)
        {
            return false;
        }

        TakeOverFromNpgsql();
        return true;
    }

    /// <summary>Moves to libpq's keywords what was given under Npgsql's.</summary>
    public void TakeOverFromNpgsql()
    {
        foreach (var (name, keyword) in LibpqKeywords.ByNpgsqlName.Where(pair => Npgsql.ShouldSerialize(pair.Key)))
        {
            var value = Convert.ToString(Npgsql[name], CultureInfo.InvariantCulture) ?? "";
            _values[keyword] = (value, $"the database option '{name}'");
            Npgsql.Remove(name);
        }
    }

    /// <summary>Fills the gaps from the service, if one is named, and then from the variables.</summary>
    public void AddDefaults()
    {
        // An empty sslmode must not hide a stricter default.
        if (this["sslmode"] is null)
        {
            _values.Remove("sslmode");
        }

        var service = _values.ContainsKey("service") ? this["service"] : Variable("PGSERVICE");
        foreach (var (keyword, value, place) in service is null ? [] : ServiceFile.Find(service, ServiceFiles()))
        {
            _values.TryAdd(keyword, (value, $"'{keyword}' in {place}"));
        }

        foreach (var (keyword, name) in LibpqKeywords.Variables)
        {
            if (name is not null && Variable(name) is { } value)
            {
                _values.TryAdd(keyword, (value, name));
            }
        }

        if (Variable("PGREQUIRESSL") == "1")
        {
            _values.TryAdd("sslmode", ("require", "PGREQUIRESSL"));
        }
    }

    public int? Number(string keyword)
    {
        if (this[keyword] is not { } text)
        {
            return null;
        }

        return int.TryParse(text, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Wrong(keyword, "must be a whole number");
    }

    /// <summary>Case and hyphens do not matter, so Npgsql's VerifyFull is verify-full.</summary>
    public string? Choice(string keyword, params string[] choices)
    {
        if (this[keyword] is not { } text)
        {
            return null;
        }

        return choices.FirstOrDefault(choice => Plain(choice) == Plain(text))
            ?? throw Wrong(keyword, $"must be one of {string.Join(", ", choices)}");

        static string Plain(string word) => word.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();
    }

    /// <summary>A complaint that says where the option came from. It never quotes the value.</summary>
    public InputException Wrong(string keyword, string complaint) => new($"{_values[keyword].Source} {complaint}");

    private string[] ServiceFiles()
    {
        var own = Variable("PGSERVICEFILE") ?? Path.Combine(Home, ".pg_service.conf");

        // psql's system folder is chosen when it is built. These are Debian's, PGDG's and Red Hat's.
        string[] folders = Variable("PGSYSCONFDIR") is { } folder
            ? [folder]
            : ["/etc/postgresql-common", "/etc/sysconfig/pgsql", "/etc"];
        return [own, .. folders.Select(each => Path.Combine(each, "pg_service.conf"))];
    }
}
