"""What menus, shortcuts, the toolbar and the palette can do."""
