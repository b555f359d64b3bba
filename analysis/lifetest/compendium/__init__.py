"""The notebooks and what is made from them: the book, reruns and reports."""
