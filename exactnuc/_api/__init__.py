"""The public functions. Each joins the layers below it and adds no mathematics."""
