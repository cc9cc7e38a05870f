"""Giving a platform's students their lines of our roster. It never touches an account."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from sqlalchemy import select
from sqlalchemy.orm import Session

from service.core.locks import lock
from service.coursework.courses.directory import Directory, Identifiers, students_of
from service.coursework.courses.models import Student
from service.coursework.lti.claims import Person
from service.coursework.lti.models import Connection, Identity, Member
from service.coursework.works.handing import allot_in_course
from service.groundwork.accounts.models import User


class Roster:
    """A course's roster as one connection sees it. Making it locks the course."""

    def __init__(self, session: Session, connection: Connection) -> None:
        lock(session, connection.course)
        self._session, self._connection = session, connection
        self._students = students_of(session, connection.course)
        everywhere = select(Member, Connection.platform_id).join(Member.connection)
        rows = session.execute(everywhere.where(Connection.course_id == connection.course_id)).all()
        self._all_members = [member for member, _platform_id in rows]
        self._members = {
            m.subject: m for m in self._all_members if m.connection_id == connection.id
        }
        self._tied = {m.subject: m.student for m, of in rows if of == connection.platform_id}

    def known_line(self, person: Person) -> Student | None:
        """The line that the person was given before, or else that of their own account.

        In this order, or linking another account would bring fresh attempts or a friend's grades.
        """
        return self._tied.get(person.subject) or self._owned.get(person.subject)

    def line_of(self, user: User) -> Student | None:
        return next((student for student in self._students if student.user_id == user.id), None)

    def likely_lines(self, person: Person) -> list[Student]:
        """Of the lines that are nobody's yet, those that the person's details fit."""
        if student := self._identified(person):
            return [student]
        return self._free.called(person.full_name, _identifiers(person))

    def enrol(self, person: Person, student: Student | None) -> Student:
        """Tie a person to a line, or to a new one."""
        if student is None:
            details = {"email": person.email, "id_number": person.lis_person_sourcedid}
            student = Student(course=self._connection.course, name=person.full_name, **details)
        if (member := self._members.get(person.subject)) is None:
            member = Member(connection=self._connection, subject=person.subject, is_enrolled=False)
            self._session.add(member)
        if not member.is_enrolled:  # Otherwise it was an instructor who said that they have left.
            student.has_left = False
        member.student, member.is_enrolled = student, True
        self._session.add(student)
        return student

    def follow(self, people: Sequence[Person]) -> list[Person]:
        """Match the platform's whole list of students, and give those who remain in doubt."""
        lines = {one.subject: line for one in people if (line := self.known_line(one))}
        guesses = {
            one.subject: self.likely_lines(one) for one in people if one.subject not in lines
        }
        sure = {one.subject for one in people if self._identified(one)} & guesses.keys()
        taken = {guesses[subject][0] for subject in sure}
        for subject in guesses.keys() - sure:
            guesses[subject] = [line for line in guesses[subject] if line not in taken]
        claimants = Counter(line for likely in guesses.values() for line in likely)
        doubtful = []
        for person in people:
            match guesses.get(person.subject):
                case None | []:
                    self.enrol(person, lines.get(person.subject))
                # Anyone can take a name, so it does not earn the grades of someone's account.
                case [line] if claimants[line] == 1 and (
                    person.subject in sure or not line.user_id
                ):
                    self.enrol(person, line)
                case _:
                    doubtful.append(person)
        self._drop(self._members.keys() - {one.subject for one in people})
        allot_in_course(self._session, self._connection.course)
        return doubtful

    def _drop(self, subjects: set[str]) -> None:
        leaving = [self._members[one] for one in subjects if self._members[one].is_enrolled]
        for member in leaving:
            member.is_enrolled = False
        staying = {member.student for member in self._all_members if member.is_enrolled}
        for student in {member.student for member in leaving} - staying:
            student.has_left = True

    def _identified(self, person: Person) -> Student | None:
        return self._free.identified(_identifiers(person))

    @cached_property
    def _owned(self) -> dict[str, Student]:
        """By subject, the lines of linked accounts that nobody has been given yet."""
        linked = select(Identity.subject, Student).join(
            Student, Student.user_id == Identity.user_id
        )
        own = Identity.platform_id == self._connection.platform_id
        rows = self._session.execute(linked.where(own, Student.course == self._connection.course))
        given = set(self._tied.values())
        return {subject: student for subject, student in rows if student not in given}

    @cached_property
    def _free(self) -> Directory:
        taken = {*self._tied.values(), *self._owned.values()}
        return Directory(student for student in self._students if student not in taken)


def _identifiers(person: Person) -> Identifiers:
    return Identifiers(id_number=person.lis_person_sourcedid, email=person.email)
