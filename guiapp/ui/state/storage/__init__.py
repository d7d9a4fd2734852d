"""What is kept on disk: opened files, projects, autosaves and settings."""
