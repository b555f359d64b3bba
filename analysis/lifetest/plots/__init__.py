"""Figures in one style. Each panel is a figure of its own, so that a page can stack them on a narrow screen."""
