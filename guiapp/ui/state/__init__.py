"""What the window is showing and doing. Widgets watch these objects; these objects know no widget."""
