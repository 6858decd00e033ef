"""Projects and hourly series as CSV files and workbooks."""
