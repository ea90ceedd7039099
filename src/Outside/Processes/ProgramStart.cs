namespace CstGrid.Outside.Processes;

/// <summary>How to start a program.</summary>
/// <param name="Command">The program, then its arguments.</param>
/// <param name="Variables">Its whole environment, each as NAME=VALUE.</param>
/// <param name="KeepsWritesApart">Makes each read of its output return one write, where the system can.</param>
internal sealed record ProgramStart(string[] Command, string Folder, string[] Variables, bool KeepsWritesApart = false);
