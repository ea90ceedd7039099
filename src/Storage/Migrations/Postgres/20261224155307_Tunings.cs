using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace CstGrid.Storage.Migrations.Postgres
{
    /// <inheritdoc />
    internal partial class Tunings : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "tunings",
                columns: table => new
                {
                    sweep_id = table.Column<int>(type: "integer", nullable: false),
                    race = table.Column<string>(type: "text", nullable: false),
                    stamp = table.Column<long>(type: "bigint", nullable: false),
                    state = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_tunings", x => x.sweep_id);
                    table.ForeignKey(
                        name: "FK_tunings_sweeps_sweep_id",
                        column: x => x.sweep_id,
                        principalTable: "sweeps",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });
        }
    }
}
