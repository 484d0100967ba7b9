"""A static site on which students practise, marked in their browser by this very package."""
