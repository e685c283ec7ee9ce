using JetSet.Fit.Cli;

using var signals = new StopSignals();
var terminal = new Terminal(Console.Out, Console.Error, interactive: !Console.IsErrorRedirected, signals.Token);
return CommandLine.Run(args, terminal);
