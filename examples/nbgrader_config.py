"""Lets nbgrader hand out and mark Maskbook's labs. Copy it into the folder of your course."""
from nbconvert.preprocessors import TagRemovePreprocessor
from nbgrader.converters import GenerateAssignment

c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "vlsi"

# An exercise's cell holds the student's starting point, and the answer is in a cell of its own.
c.ClearSolutions.enabled = False
c.TagRemovePreprocessor.enabled = True
c.TagRemovePreprocessor.remove_cell_tags = {"solution"}
c.GenerateAssignment.preprocessors = [TagRemovePreprocessor, *GenerateAssignment.preprocessors.default()]

# A layout can take longer than the 30 seconds that nbgrader gives a cell.
c.Execute.timeout = 300
