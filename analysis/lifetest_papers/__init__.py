"""Five publications on life testing: their equations, and a function for each of their tables and figures.

Each publication has a module, which gives its equations first and its exhibits second:

    meeker_escobar_pascual  planning from a best guess
    draper_guttman          hybrid tests with exponential life
    zhang_meeker            planning with a known Weibull shape
    hong                    planning with a prior on the shape
    rodrigues               accelerated tests

An exhibit's function has the published inputs as its defaults, and returns a DataFrame: the table, or the points of
the figure. An argument outside its range raises ValueError.
`python -m lifetest_papers FOLDER` writes them all as files.
"""
