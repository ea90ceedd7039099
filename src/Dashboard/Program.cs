using CstGrid.Dashboard.Hosting;

return await DashboardHost.RunAsync();
