using Assay.Cli;

if (args is ["validate", ..])
    WarmUp.Begin();
return CommandLine.Run(args, Terminal.OfProcess());
