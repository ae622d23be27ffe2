using Assay.Cli;

return CommandLine.Run(args, Terminal.OfProcess());
