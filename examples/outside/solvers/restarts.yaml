# Build it first: dotnet build -c Release examples/outside/solvers/restarts
name: restarts
problem: central
command: [dotnet, restarts/bin/Release/net10.0/restarts.dll]
files:
  - restarts/bin/Release/net10.0/restarts.dll
  - restarts/bin/Release/net10.0/CstGrid.Core.dll
parameters:
  rounds: {type: whole, default: 50, min: 1, max: 1e9}
